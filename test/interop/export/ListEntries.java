import java.io.File;
import java.nio.charset.StandardCharsets;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;

/**
 * What keytool -list shows, for many files in one JVM. Each line of input is a path and a password. Each line of
 * output is "-" if Java cannot open that file, or else its entries as ALIAS,KIND,CERTIFICATE... Text is in base64.
 */
public class ListEntries {
  static String decode(String text) {
    return new String(Base64.getDecoder().decode(text), StandardCharsets.UTF_8);
  }

  static String list(String line) {
    String[] fields = line.split(" ", -1);
    try {
      KeyStore store = KeyStore.getInstance(new File(decode(fields[0])), decode(fields[1]).toCharArray());
      List<String> entries = new ArrayList<>();
      for (String alias : Collections.list(store.aliases())) {
        boolean isKey = store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class);
        boolean isTrusted = store.isCertificateEntry(alias);
        Certificate[] chain = isTrusted ? new Certificate[] {store.getCertificate(alias)} : store.getCertificateChain(alias);
        String entry = Base64.getEncoder().encodeToString(alias.getBytes(StandardCharsets.UTF_8));
        entry += isKey ? ",key" : isTrusted ? ",trusted" : ",secret";
        for (Certificate certificate : chain == null ? new Certificate[0] : chain)
          entry += "," + HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
        entries.add(entry);
      }
      return String.join(" ", entries);
    } catch (Exception e) {
      return "-";
    }
  }

  public static void main(String[] args) throws Exception {
    new String(System.in.readAllBytes()).lines().toList().parallelStream().map(ListEntries::list).forEachOrdered(System.out::println);
  }
}
