package dev.vantage.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import org.junit.jupiter.api.Test;

class FailureReporterTest {
    @Test
    void faultsOfWindowsNameTheUsersFileAndTheRemedy() {
        assertThat(FailureReporter.explain(new AccessDeniedException(".sites.csv.1.part", "sites.csv", null)))
                .hasValue("sites.csv cannot be replaced. Close any program that has it open, or give another path.");
        assertThat(FailureReporter.explain(new InvalidPathException("plan?", "Illegal char <?>")))
                .hasValue("plan? is no path that this system can have. Check its letters.");
        assertThat(FailureReporter.explain(
                        new FileSystemException("a.tif", null, "There is not enough space on the disk")))
                .hasValue("a.tif cannot be written: the disk is full. Free some space, or write elsewhere.");
    }
}
