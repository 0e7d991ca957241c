package dev.snag.core.explore;

import dev.snag.runtime.explore.Trait;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * One run as text: {@code s2-} and, in URL-safe Base64, a deflated list of unsigned variable-length numbers followed by
 * two bytes of its CRC-32. Users store tokens, so this format must always open.
 * {@code s1-} has the same layout, and stands for {@link Trait#FIRST_RULES}.
 *
 * @param subject what the caller needs in order to make the same program, such as a scenario
 */
public record Token(RunConditions conditions, List<Long> subject, List<Schedule.Turn> turns) {
    private static final String PREFIX = "s2-";
    private static final String FIRST_PREFIX = "s1-";
    private static final int MAX_BYTES = 8 << 20;
    private static final int CHECKSUM_BYTES = 2;
    private static final int EARLY_TIMEOUTS = 1;
    private static final int AIMED = 2;
    private static final Map<Trait, Integer> FLAGS = Map.of(
            Trait.FRESH_CLASSES,
            4,
            Trait.TEST,
            8,
            Trait.PAST_RACES,
            16,
            Trait.TIES,
            32,
            Trait.PRODUCT_TIMERS,
            64,
            Trait.STRICT_SLEEPS,
            128,
            Trait.OWN_POOLS,
            256,
            Trait.OPEN,
            512,
            Trait.EARLY_SLEEPS,
            1024);

    /** In the number that holds a turn's digest. */
    private static final int SPURIOUS = 1 << Schedule.CHECK_BITS;

    /** Ignores white space, which a terminal or a mail program may have put in. */
    public static Token parse(String text) {
        String compact = text.replaceAll("[\\s\\u00A0\\uFEFF]", "");
        boolean isFirst = compact.startsWith(FIRST_PREFIX);
        if (!isFirst && !compact.startsWith(PREFIX)) {
            throw new IllegalArgumentException(
                    compact.matches("s\\d+-.*")
                            ? "the token is from a newer Snag"
                            : "that is no replay token: one starts with " + PREFIX);
        }
        try {
            return read(unpack(Base64.getUrlDecoder().decode(compact.substring(PREFIX.length()))), isFirst);
        } catch (IllegalArgumentException | ArithmeticException | BufferUnderflowException | IOException damaged) {
            throw new IllegalArgumentException("the token is damaged or cut short; copy all of it", damaged);
        }
    }

    /** How many steps its threads take in all. */
    long steps() {
        Map<Integer, Integer> taken = new HashMap<>();
        turns.forEach(turn -> taken.put(turn.thread(), turn.until()));
        return taken.values().stream().mapToLong(Integer::longValue).sum();
    }

    public String text() {
        ProgressProbe probe = conditions.probe();
        List<Long> numbers = new ArrayList<>();
        IntConsumer add = number -> numbers.add(Integer.toUnsignedLong(number));
        add.accept((conditions.earlyTimeouts() ? EARLY_TIMEOUTS : 0)
                | (conditions.aimed() ? AIMED : 0)
                | conditions.traits().stream()
                        .mapToInt(trait -> FLAGS.getOrDefault(trait, 0))
                        .sum());
        IntStream.of(probe.kind().code, probe.thread(), probe.step(), probe.bound())
                .forEach(add);
        add.accept(conditions.racy().size());
        new TreeSet<>(conditions.racy()).forEach(add::accept);
        add.accept(subject.size());
        numbers.addAll(subject);
        Map<Integer, Integer> taken = new HashMap<>();
        for (Schedule.Turn turn : turns) {
            IntStream.of(
                            turn.thread(),
                            turn.until() - taken.getOrDefault(turn.thread(), 0),
                            turn.check() | (turn.spurious() ? SPURIOUS : 0))
                    .forEach(add);
            taken.put(turn.thread(), turn.until());
        }
        return (conditions.has(Trait.FIRST_RULES) ? FIRST_PREFIX : PREFIX)
                + Base64.getUrlEncoder().withoutPadding().encodeToString(pack(numbers));
    }

    private static Token read(ByteBuffer bytes, boolean isFirst) {
        int flags = count(bytes);
        int code = count(bytes);
        ProgressProbe.Kind kind = Stream.of(ProgressProbe.Kind.values())
                .filter(each -> each.code == code)
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
        ProgressProbe probe = new ProgressProbe(kind, count(bytes), count(bytes), count(bytes));
        Set<Integer> racy = new HashSet<>();
        for (int left = count(bytes); left > 0; left--) {
            racy.add((int) number(bytes));
        }
        List<Long> subject = new ArrayList<>();
        for (int left = count(bytes); left > 0; left--) {
            subject.add(number(bytes));
        }
        List<Schedule.Turn> turns = new ArrayList<>();
        Map<Integer, Integer> taken = new HashMap<>();
        while (bytes.hasRemaining()) {
            int thread = count(bytes);
            int until = taken.merge(thread, count(bytes), Math::addExact);
            int check = count(bytes);
            turns.add(new Schedule.Turn(thread, until, check & ~SPURIOUS, (check & SPURIOUS) != 0));
        }
        Set<Trait> traits = Stream.of(Trait.values())
                .filter(trait -> trait == Trait.FIRST_RULES ? isFirst : (flags & FLAGS.getOrDefault(trait, 0)) != 0)
                .collect(Collectors.toUnmodifiableSet());
        return new Token(
                new RunConditions((flags & EARLY_TIMEOUTS) != 0, (flags & AIMED) != 0, racy, probe, traits),
                subject,
                turns);
    }

    private static int count(ByteBuffer bytes) {
        long number = number(bytes);
        if (number < 0) {
            throw new IllegalArgumentException();
        }
        return Math.toIntExact(number);
    }

    private static long number(ByteBuffer bytes) {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            number |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    private static byte[] pack(List<Long> numbers) {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        for (long number : numbers) {
            for (long rest = number; ; rest >>>= 7) {
                plain.write((int) (rest & 0x7F) | (rest >>> 7 != 0 ? 0x80 : 0));
                if (rest >>> 7 == 0) {
                    break;
                }
            }
        }
        plain.writeBytes(checksum(plain.toByteArray(), plain.size()));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
            plain.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static ByteBuffer unpack(byte[] packed) throws IOException {
        Inflater inflater = new Inflater(true);
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed), inflater)) {
            byte[] plain = in.readNBytes(MAX_BYTES);
            int length = plain.length - CHECKSUM_BYTES;
            if (length < 0
                    || !Arrays.equals(checksum(plain, length), Arrays.copyOfRange(plain, length, plain.length))) {
                throw new IOException("wrong checksum");
            }
            return ByteBuffer.wrap(plain, 0, length);
        } finally {
            inflater.end();
        }
    }

    private static byte[] checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return ByteBuffer.allocate(CHECKSUM_BYTES)
                .putShort((short) crc.getValue())
                .array();
    }
}
