package dev.snag.runtime.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WovenLoaderTest {
    private final BlockingQueue<ClassLoader> finalized = new LinkedBlockingQueue<>();

    @Test
    void aLoaderThatOnlyAFinalizerReachesKeepsItsClasses() throws InterruptedException {
        WovenLoader before = WovenLoader.of(new Returning());

        ClassLoader returned = null;
        for (int tries = 0; returned == null && tries < 600; tries++) {
            System.gc();
            returned = finalized.poll(100, TimeUnit.MILLISECONDS);
        }
        WovenLoader.sweep();

        assertThat(WovenLoader.of(returned)).isSameAs(before);
        assertThat(before.isUnloaded()).isFalse();
    }

    private final class Returning extends ClassLoader {
        @Override
        @SuppressWarnings({"deprecation", "removal", "Finalize"})
        protected void finalize() {
            finalized.add(this);
        }
    }
}
