package dev.vantage.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a plan of its own with no real job, on a broker that can be made to refuse requests. */
abstract class WithFakeJob {
    static ProxiedBroker broker;

    FakeJob plan;

    @BeforeAll
    static void startBroker(@TempDir Path folder) throws IOException {
        broker = new ProxiedBroker(folder);
    }

    @AfterAll
    static void stopBroker() throws IOException {
        broker.close();
    }

    @BeforeEach
    void newPlan() {
        broker.refuseNothing();
        plan = new FakeJob(broker.address());
    }
}
