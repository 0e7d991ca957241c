// Fork/join tasks compress slices of one shared byte[], and others expand them: array-heavy sorting and coding.

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveTask;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

public class CompressBlocks {
    static final int THREADS = 4;
    static final int BLOCKS = 32;
    static final int BLOCK_SIZE = 96 * 1024;

    interface BlockJob {
        long run(int block) throws IOException;
    }

    /** Runs a job on each block of a range, by halving the range. */
    static class Blocks extends RecursiveTask<Long> {
        private final BlockJob job;
        private final int from;
        private final int to;

        Blocks(BlockJob job, int from, int to) {
            this.job = job;
            this.from = from;
            this.to = to;
        }

        @Override
        protected Long compute() {
            if (to - from > 1) {
                Blocks left = new Blocks(job, from, (from + to) / 2);
                left.fork();
                return new Blocks(job, (from + to) / 2, to).compute() * 31 + left.join();
            }
            try {
                return job.run(from);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 5;
        int scale = args.length > 1 ? Integer.parseInt(args[1]) : 1;
        byte[] text = text(BLOCKS * scale * BLOCK_SIZE);
        ForkJoinPool pool = new ForkJoinPool(THREADS);
        for (int i = 0; i < rounds; i++) {
            long start = System.nanoTime();
            long checksum = round(pool, text);
            System.out.println("round " + (System.nanoTime() - start) / 1_000_000 + " " + checksum);
        }
        pool.shutdown();
        System.out.println("done");
    }

    static long round(ForkJoinPool pool, byte[] text) {
        byte[][] packed = new byte[text.length / BLOCK_SIZE][];
        byte[] restored = new byte[text.length];
        long checksum = pool.invoke(new Blocks(block -> compress(text, packed, block), 0, packed.length));
        checksum += pool.invoke(new Blocks(block -> expand(packed, restored, block), 0, packed.length));
        if (!Arrays.equals(text, restored)) {
            throw new IllegalStateException("the text changed on its round trip");
        }
        return checksum;
    }

    static long compress(byte[] text, byte[][] packed, int block) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new BZip2CompressorOutputStream(bytes, 1)) {
            out.write(text, block * BLOCK_SIZE, BLOCK_SIZE);
        }
        packed[block] = bytes.toByteArray();
        return Arrays.hashCode(packed[block]);
    }

    static long expand(byte[][] packed, byte[] restored, int block) throws IOException {
        try (InputStream in = new BZip2CompressorInputStream(new ByteArrayInputStream(packed[block]))) {
            return in.readNBytes(restored, block * BLOCK_SIZE, BLOCK_SIZE);
        }
    }

    /** Made-up words, a few of them common and most of them rare. */
    static byte[] text(int length) {
        SplittableRandom random = new SplittableRandom(1);
        byte[] text = new byte[length];
        int letters = 0;
        for (int i = 0; i < length; i++) {
            if (letters == 0) {
                double u = random.nextDouble();
                letters = 7919 * (1 + (int) (u * u * u * 5_000));
                text[i] = ' ';
            } else {
                text[i] = (byte) ('a' + letters % 26);
                letters /= 26;
            }
        }
        return text;
    }
}
