import java.io.FileOutputStream;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Security;
import java.security.spec.ECGenParameterSpec;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.digests.MD2Digest;
import org.bouncycastle.crypto.generators.PKCS5S1ParametersGenerator;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/** What Debian's OpenSSL lacks: {@code gost}, {@code idea KEY IV}, or {@code md2 PASSWORD SALT} (PBKDF1). */
class BouncyCastle {
  public static void main(String[] args) throws Exception {
    Security.addProvider(new BouncyCastleProvider());
    if (args[0].equals("gost")) {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("ECGOST3410-2012", "BC");
      generator.initialize(new ECGenParameterSpec("Tc26-Gost-3410-12-256-paramSetA"));
      KeyPair pair = generator.generateKeyPair();
      try (var key = new FileOutputStream("gost.key"); var spki = new FileOutputStream("gost.spki")) {
        key.write(pair.getPrivate().getEncoded());
        spki.write(pair.getPublic().getEncoded());
      }
      return;
    }
    HexFormat hex = HexFormat.of();
    if (args[0].equals("md2")) {
      var generator = new PKCS5S1ParametersGenerator(new MD2Digest());
      generator.init(args[1].getBytes(), hex.parseHex(args[2]), 100);
      System.out.write(((KeyParameter) generator.generateDerivedParameters(128)).getKey());
    } else {
      Cipher cipher = Cipher.getInstance("IDEA/CBC/PKCS5Padding", "BC");
      var key = new SecretKeySpec(hex.parseHex(args[1]), "IDEA");
      cipher.init(Cipher.ENCRYPT_MODE, key, new IvParameterSpec(hex.parseHex(args[2])));
      System.out.write(cipher.doFinal(System.in.readAllBytes()));
    }
    System.out.flush();
  }
}
