package dev.vantage.pipeline;

import dev.vantage.InputException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.ExceptionUtils;

/** Ends the job on a fault that only the user can mend, such as a damaged store, where a restart would loop for ever. */
final class Fatal {
    private Fatal() {}

    static <T> T ifUsersFault(Callable<T> work) throws Exception {
        try {
            return work.call();
        } catch (Exception e) {
            Optional<InputException> fault = ExceptionUtils.findThrowable(e, InputException.class);
            throw fault.isPresent() ? new SuppressRestartsException(fault.get()) : e;
        }
    }
}
