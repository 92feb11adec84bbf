package org.wabah.data;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Where figures came from: a file's name and the SHA-256 of its content. */
record Origin(String name, String sha256) {
  static Origin of(String name, byte[] content) {
    return new Origin(name, sha256(content));
  }

  static Origin ofText(String name, String content) {
    return of(name, content.getBytes(StandardCharsets.UTF_8));
  }

  static String sha256(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }
}
