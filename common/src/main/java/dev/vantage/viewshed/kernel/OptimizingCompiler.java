package dev.vantage.viewshed.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Tells whether this JVM will ever run its optimizing compiler. Only that compiler turns the Vector API into vector
 * instructions. Without it each vector is an object, and the vector kernel is tens of times slower than the scalar one.
 */
final class OptimizingCompiler {
    static final boolean IS_ON = isOn();

    private static final int HIGHEST_TIER = 4;

    private OptimizingCompiler() {}

    private static boolean isOn() {
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            return false;
        }
        return ModuleLayer.boot().findModule("jdk.management").isEmpty() || reachesHighestTier();
    }

    private static boolean reachesHighestTier() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm == null
                    || Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) >= HIGHEST_TIER;
        } catch (IllegalArgumentException notHotSpot) {
            return true;
        }
    }
}
