// why: Main waits for the fifth flush of a flight recorder's stream.
// expect: none

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import jdk.jfr.consumer.RecordingStream;

public class RecordingStreamEndsTheWait {
    public static void main(String[] args) throws Exception {
        CountDownLatch flushes = new CountDownLatch(5);
        try (RecordingStream stream = new RecordingStream()) {
            stream.enable("jdk.CPULoad").withPeriod(Duration.ofMillis(500));
            stream.onFlush(flushes::countDown);
            stream.startAsync();
            flushes.await();
        }
        System.out.println("done");
    }
}
