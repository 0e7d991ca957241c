package dev.snag.stalls;

import static dev.snag.stalls.Cast.acquire;
import static dev.snag.stalls.Cast.await;
import static dev.snag.stalls.Cast.join;
import static dev.snag.stalls.Cast.made;
import static dev.snag.stalls.Cast.schedule;
import static dev.snag.stalls.Cast.usedAsLock;
import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.hooks.PartyHooks;
import dev.snag.runtime.party.PartyLog;
import java.util.Collections;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StallGraphTest {
    private final Cast cast = new Cast();

    @AfterEach
    void endTheThreads() {
        cast.close();
    }

    @Test
    void aLatchWhoseWorkerDiedStallsAndWhoJoinsItsWaiterIsAVictim() {
        cast.start(
                "boss",
                () -> join(cast.start("builder", () -> {
                    CountDownLatch done = made(new CountDownLatch(1));
                    cast.start("shard", () -> Integer.parseInt("x"));
                    await(done);
                })));

        assertThat(cast.stalls()).containsExactly("builder < boss");
    }

    @Test
    void onePartyThatCanMoveIsEnoughAlsoAmongTheOffspring() {
        cast.start("builder", () -> {
            CountDownLatch done = made(new CountDownLatch(1));
            cast.start("shard", () -> Integer.parseInt("x"));
            cast.start("foreman", () -> cast.start("slow", Cast::sleep));
            await(done);
        });

        assertThat(cast.stalls()).isEmpty();
    }

    @Test
    void aThreadFromBeforeTheLatchIsNoPartyForBetterOrWorse() {
        cast.start("alone", () -> {
            cast.start("earlier", () -> {});
            await(made(new CountDownLatch(1)));
        });
        cast.start("beside-heartbeat", () -> {
            cast.start("heartbeat", Cast::sleep);
            CountDownLatch done = made(new CountDownLatch(1));
            cast.start("quitter", () -> {});
            await(done);
        });

        assertThat(cast.stalls()).containsExactly("beside-heartbeat");
    }

    @Test
    void aWaitWithATimeOutIsNoStall() {
        cast.start("builder", () -> {
            CountDownLatch done = made(new CountDownLatch(1));
            cast.start("quitter", () -> {});
            PartyHooks.note(done, PartyLog.Verb.AWAITED);
            done.await(50, TimeUnit.MINUTES);
        });

        assertThat(cast.stalls()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"240, 0", "3600, 1"})
    void aTimerCanMoveOnlyIfItIsDueSoon(long seconds, int stalls) {
        cast.start("caller", () -> {
            CountDownLatch done = made(new CountDownLatch(1));
            schedule(cast.pool("timer"), () -> {}, seconds);
            await(done);
        });

        assertThat(cast.stalls()).hasSize(stalls);
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 1"})
    void anIdleWorkerCanMoveIfItsFeederCan(boolean feederGoesOn, int stalls) {
        ScheduledExecutorService handlers = cast.pool("handler");
        cast.start("feeder", () -> {
            PartyHooks.handing(handlers, null);
            if (feederGoesOn) {
                Cast.sleep();
            }
        });
        cast.start("client", () -> {
            CountDownLatch done = made(new CountDownLatch(1));
            schedule(handlers, () -> {}, 0);
            await(done);
        });

        assertThat(cast.stalls()).isEqualTo(Collections.nCopies(stalls, "client"));
    }

    @Test
    void threadsThatWaitForOneThingAreOneStall() {
        cast.start("maker", () -> {
            CountDownLatch done = made(new CountDownLatch(1));
            cast.start("failing", () -> Integer.parseInt("x"));
            cast.start("first", () -> await(done));
            cast.start("second", () -> await(done));
        });

        assertThat(cast.stalls()).containsExactly("first,second");
    }

    @ParameterizedTest
    @CsvSource({"before, 1", "after, 0"})
    void aPermitMayComeBackFromWhoeverWasHandedWorkAfterItWasTaken(String handOver, int stalls) {
        cast.start("dispatcher", () -> {
            Semaphore slot = usedAsLock();
            if (handOver.equals("before")) {
                cast.start("worker", Cast::sleep);
            }
            acquire(slot);
            if (handOver.equals("after")) {
                cast.start("worker", Cast::sleep);
            }
            acquire(slot);
        });

        assertThat(cast.stalls()).hasSize(stalls);
    }

    @Test
    void aConsumerWhoseProducerHasEndedIsOnlyIdle() {
        cast.start("consumer", () -> {
            BlockingQueue<String> mail = made(new LinkedBlockingQueue<>());
            cast.start("producer", () -> PartyHooks.filling(mail));
            PartyHooks.note(mail, PartyLog.Verb.DRAINED);
            mail.take();
        });

        assertThat(cast.stalls()).isEmpty();
    }

    @Test
    void aProducerWhoseConsumerHasEndedStalls() {
        cast.start("producer", () -> {
            BlockingQueue<String> mail = made(new ArrayBlockingQueue<>(1));
            cast.start("consumer", () -> PartyHooks.note(mail, PartyLog.Verb.DRAINED));
            PartyHooks.filling(mail);
            mail.put("one");
            mail.put("two");
        });

        assertThat(cast.stalls()).containsExactly("producer");
    }
}
