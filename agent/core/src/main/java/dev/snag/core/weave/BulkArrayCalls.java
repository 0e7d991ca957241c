package dev.snag.core.weave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The JDK methods that read or write ranges of an array that is passed to them. To follow another, add it here.
 *
 * <p>In a method's parameters, {@code [} stands for any array and {@code *} for any one parameter. Each access is
 * {@code r} or {@code w}, the array's position, and its range: {@code :2,3} from and to, {@code +2,3} offset and
 * length, {@code <2} up to, {@code =3} the offset of a copy of the range that the first two arguments give, or nothing for
 * all of it. {@code new} says that the result is a fresh array. {@code stops} says that an element or a function can
 * make the call throw after it has begun to read, and then it counts as a read of its ranges.
 */
final class BulkArrayCalls {
    /** How a range is given by two of the call's arguments. */
    enum Range {
        ALL,
        UP_TO,
        FROM_TO,
        OFFSET_LENGTH,
        OFFSET_OF_COPY
    }

    record Access(boolean writes, int array, Range range, int first, int second) {}

    record Effects(List<Access> accesses, boolean returnsFresh, boolean mayStop) {}

    private static final Map<String, Effects> TABLE = new HashMap<>();

    static {
        add("java/lang/System", "arraycopy", "*I*II", "r0+1,4 w2+3,4");
        String arrays = "java/util/Arrays";
        add(arrays, "fill", "[* [I", "w0");
        add(arrays, "fill", "[II* [III", "w0:1,2");
        add(arrays, "setAll parallelSetAll", "[*", "w0");
        add(arrays, "sort parallelSort parallelPrefix", "[ [*", "w0 stops");
        add(arrays, "sort parallelSort parallelPrefix", "[II [II*", "w0:1,2 stops");
        add(arrays, "copyOf", "[I [I*", "r0<1 new");
        add(arrays, "copyOfRange", "[II [II*", "r0:1,2 new");
        add(arrays, "hashCode deepHashCode toString deepToString", "[", "r0 stops");
        add(arrays, "stream", "[", "r0");
        add(arrays, "stream", "[II", "r0:1,2");
        add(arrays, "equals deepEquals", "[[", "r0 r1 stops");
        add(arrays, "equals", "[II[II", "r0:1,2 r3:4,5");
        add(arrays, "compare compareUnsigned mismatch", "[[", "r0 r1 stops");
        add(arrays, "compare compareUnsigned mismatch", "[II[II", "r0:1,2 r3:4,5");
        add("java/util/List java/util/Set", "of", "[", "r0 stops");
        add("java/util/Collections", "addAll", "*[", "r1 stops");
        add("java/util/Base64$Encoder", "encode encodeToString", "[", "r0");
        add("java/util/Base64$Decoder", "decode", "[", "r0 stops");
        add("java/util/HexFormat", "formatHex", "[", "r0");
        String string = "java/lang/String";
        add(string, "<init> valueOf copyValueOf", "[ [*", "r0");
        add(string, "<init> valueOf copyValueOf", "[II [II*", "r0+1,2");
        add(string, "toCharArray getBytes split", " * *I", "new");
        add(string, "join", "*[", "r1 stops");
        add(
                string + " java/lang/StringBuilder java/lang/StringBuffer java/lang/CharSequence",
                "getChars getBytes",
                "II[I",
                "w2=3");
        add("java/lang/StringBuilder java/lang/StringBuffer", "append", "[", "r0");
        add("java/lang/StringBuilder java/lang/StringBuffer", "append", "[II", "r0+1,2");
        String buffers = "java/nio/ByteBuffer java/nio/CharBuffer java/nio/IntBuffer java/nio/LongBuffer";
        add(buffers, "get", "[", "w0");
        add(buffers, "get", "[II", "w0+1,2");
        add(buffers, "put", "[", "r0");
        add(buffers, "put", "[II", "r0+1,2");
        add("java/security/MessageDigest java/util/zip/CRC32", "update digest", "[", "r0");
        add("java/security/MessageDigest java/util/zip/CRC32", "update", "[II", "r0+1,2");
        add("java/util/Random java/util/concurrent/ThreadLocalRandom", "nextBytes", "[", "w0");
    }

    private BulkArrayCalls() {}

    static @Nullable Effects of(String owner, String name, String descriptor) {
        if (!ClassCode.isJdkName(owner) || (descriptor.indexOf('[') < 0 && !name.equals("arraycopy"))) {
            return null;
        }
        StringBuilder key = new StringBuilder(owner).append('.').append(name).append('(');
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            key.append(parameter.getSort() == Type.ARRAY ? '[' : parameter.getSort() == Type.INT ? 'I' : '*');
        }
        return TABLE.get(key.toString());
    }

    private static void add(String owners, String names, String shapes, String effects) {
        List<Access> accesses = new ArrayList<>();
        for (String effect : effects.split(" ", -1)) {
            if (!effect.equals("new") && !effect.equals("stops")) {
                accesses.add(parse(effect));
            }
        }
        for (String owner : owners.split(" ", -1)) {
            for (String name : names.split(" ", -1)) {
                for (String shape : shapes.split(" ", -1)) {
                    TABLE.put(
                            owner + "." + name + "(" + shape,
                            new Effects(accesses, effects.endsWith("new"), effects.endsWith("stops")));
                }
            }
        }
    }

    private static Access parse(String effect) {
        Range range = effect.length() == 2 ? Range.ALL : Range.values()[1 + "<:+=".indexOf(effect.charAt(2))];
        int first = effect.length() > 3 ? effect.charAt(3) - '0' : -1;
        int second = effect.length() > 5 ? effect.charAt(5) - '0' : -1;
        return new Access(effect.charAt(0) == 'w', effect.charAt(1) - '0', range, first, second);
    }
}
