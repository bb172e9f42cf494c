package dev.vantage.rules;

import dev.vantage.Digests;
import dev.vantage.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.HexFormat;

/** A file that every worker reads for itself, with a digest by which each knows that it has the same. */
public record RuleFile(String path, String digest) implements Serializable {
    public static RuleFile of(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    file + " is not a file here. Check the path; on a cluster, every worker needs it.");
        }
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), Digests.sha256())) {
            in.transferTo(OutputStream.nullOutputStream());
            return new RuleFile(
                    file.toAbsolutePath().toString(),
                    HexFormat.of().formatHex(in.getMessageDigest().digest(), 0, 8));
        }
    }

    Path checked() throws IOException {
        if (!of(Path.of(path)).digest.equals(digest)) {
            throw new InputException(
                    path + " has changed since the job was started. Put it back, or start the job again.");
        }
        return Path.of(path);
    }
}
