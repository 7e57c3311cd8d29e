import java.io.FileInputStream;
import java.security.KeyStore;
import java.util.Collections;

/** The Java peer: opens every key of every file in one JVM, and prints how many it found. */
public class OpenAll {
  public static void main(String[] args) throws Exception {
    char[] password = args[0].toCharArray();
    int keys = 0;
    for (int i = 1; i < args.length; i++) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      try (FileInputStream in = new FileInputStream(args[i])) {
        store.load(in, password);
      }
      for (String alias : Collections.list(store.aliases())) {
        if (store.isKeyEntry(alias) && store.getKey(alias, password) != null) keys++;
      }
    }
    System.out.println(keys);
  }
}
