package dev.snag.demo.transaction;

import dev.snag.check.Models;
import dev.snag.check.Stress;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Subject;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A bank on transactions under test. It must refine a bank with no locks at all. */
public final class TransactionDemos {
    private static final int ACCOUNTS = 3;
    private static final int OPENING_BALANCE = 2;

    /** The specification. */
    static final class PlainBank {
        private final int[] balances =
                IntStream.generate(() -> OPENING_BALANCE).limit(ACCOUNTS).toArray();

        int transfer(int from, int to) {
            if (from != to && balances[from] == 0) {
                throw new IllegalStateException("overdrawn");
            }
            balances[to]++;
            return --balances[from];
        }

        int[] balances() {
            return balances.clone();
        }
    }

    private record Bank(TwoPhaseLocking transactions, List<Cell<Integer>> accounts) {
        Bank(TwoPhaseLocking transactions) {
            this(
                    transactions,
                    Stream.generate(() -> new Cell<>(OPENING_BALANCE))
                            .limit(ACCOUNTS)
                            .toList());
        }

        /** It credits before it checks, so that a refusal has something to undo. */
        int transfer(int from, int to) {
            Cell<Integer> payer = accounts.get(from);
            Cell<Integer> payee = accounts.get(to);
            return transactions.atomically(List.of(payer, payee), transaction -> {
                transaction.set(payee, transaction.get(payee) + 1);
                if (transaction.get(payer) == 0) {
                    throw new IllegalStateException("overdrawn");
                }
                transaction.set(payer, transaction.get(payer) - 1);
                return transaction.get(payer);
            });
        }

        List<Integer> balances() {
            return transactions.atomically(
                    accounts,
                    transaction -> accounts.stream().map(transaction::get).toList());
        }
    }

    private TransactionDemos() {}

    public static List<Demo> all() {
        return List.of(new Demo(
                "transactions",
                "Two-phase-locking transactions",
                "locks in argument order",
                Demo.Catcher.AGENT,
                null,
                exercise(new TwoPhaseLocking()),
                exercise(new TwoPhaseLockingTwin())));
    }

    private static Subject exercise(TwoPhaseLocking transactions) {
        Function<Random, Integer> account = Stress.between(0, ACCOUNTS - 1);
        return Subject.of(
                () -> Stress.of(() -> new Bank(transactions), Models.of(PlainBank::new))
                        .operation("transfer", account, account, Bank::transfer)
                        .operation("balances", Bank::balances),
                () -> moneyIsConserved(new Bank(transactions)));
    }

    private static void moneyIsConserved(Bank bank) {
        Crowd.run(thread -> {
            SplittableRandom random = new SplittableRandom(thread);
            for (int round = 0; round < Crowd.ROUNDS; round++) {
                try {
                    bank.transfer(random.nextInt(ACCOUNTS), random.nextInt(ACCOUNTS));
                } catch (IllegalStateException overdrawn) {
                    int total =
                            bank.balances().stream().mapToInt(Integer::intValue).sum();
                    Demo.require(total, ACCOUNTS * OPENING_BALANCE, "the money in the bank");
                }
            }
        });
    }
}
