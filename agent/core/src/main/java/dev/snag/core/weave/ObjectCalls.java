package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.snag.runtime.race.Effect;
import dev.snag.runtime.race.Family;
import dev.snag.runtime.race.Operation;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Which calls may reach one of the JDK's thread-unsafe objects: as the receiver, or as an argument. */
final class ObjectCalls {
    /** The types, beside the {@link Family} classes themselves, through which code can refer to one. */
    private static final Set<String> SUPERTYPES = names(
            "java/util/",
            "AbstractCollection AbstractList AbstractMap AbstractQueue AbstractSequentialList AbstractSet Calendar Collection Deque EnumSet Iterator"
                    + " List ListIterator Map NavigableMap NavigableSet Queue SequencedCollection SequencedMap SequencedSet Set"
                    + " SortedMap SortedSet regex/MatchResult",
            "java/lang/",
            "Appendable CharSequence Iterable",
            "java/text/",
            "DateFormat Format NumberFormat",
            "java/security/",
            "MessageDigest");

    /** Methods of any JDK class that read the collections or text passed to them. */
    private static final Set<String> READ_ARGUMENTS = names(
            "",
            "addAll putAll containsAll removeAll retainAll copyOf join append contentEquals max min frequency disjoint"
                    + " binarySearch invokeAll invokeAny and andNot or xor");

    /** The methods of {@code Collections} that change their first argument. */
    private static final Map<String, Effect> COLLECTIONS_WRITE = Map.of(
            "addAll",
            Effect.WRITE,
            "sort",
            Effect.REPLACE_ALL,
            "shuffle",
            Effect.REPLACE_ALL,
            "reverse",
            Effect.REPLACE_ALL,
            "fill",
            Effect.REPLACE_ALL,
            "rotate",
            Effect.REPLACE_ALL,
            "replaceAll",
            Effect.REPLACE_ALL,
            "copy",
            Effect.REPLACE,
            "swap",
            Effect.REPLACE);

    private ObjectCalls() {}

    /** What the call does to its receiver, if that turns out to be such an object. */
    static @Nullable Operation onReceiver(int opcode, String owner, String name, String descriptor) {
        Operation operation = opcode == INVOKESTATIC ? null : Operation.named(name);
        if (operation == null || owner.startsWith("[")) {
            return null;
        }
        if (ClassCode.isJdkName(owner)) {
            return mayBeOne(owner)
                            || (owner.equals("java/lang/Object") && name.equals("toString") && opcode != INVOKESPECIAL)
                    ? operation
                    : null;
        }
        return ClassCode.hasOnlyJdkTypes(descriptor) ? operation : null;
    }

    /** What the call does to the argument at {@code index}, if that turns out to be such an object. */
    static @Nullable Effect onArgument(String owner, String name, int index, Type type) {
        if (!ClassCode.isJdkName(owner) || type.getSort() != Type.OBJECT) {
            return null;
        }
        if (type.getInternalName().equals("java/lang/Object")) {
            boolean printsIt =
                    name.equals("valueOf") || name.equals("append") || name.equals("println") || name.equals("print");
            return printsIt ? Effect.READ : null;
        }
        if (!mayBeOne(type.getInternalName())) {
            return null;
        }
        if (index == 0 && owner.equals("java/util/Collections") && COLLECTIONS_WRITE.containsKey(name)) {
            return COLLECTIONS_WRITE.get(name);
        }
        if (owner.equals("java/util/regex/Matcher") && name.startsWith("append")) {
            return Effect.WRITE;
        }
        boolean copies =
                name.equals("<init>") && (owner.startsWith("java/util/") || owner.startsWith("java/lang/String"));
        return copies || READ_ARGUMENTS.contains(name) ? Effect.READ : null;
    }

    static boolean mayBeOne(String internalName) {
        return SUPERTYPES.contains(internalName) || isOne(internalName);
    }

    static boolean isOne(String internalName) {
        return ClassCode.isJdkName(internalName) && Family.of(internalName.replace('/', '.')) != null;
    }

    /** From pairs of a prefix and the words that follow it. */
    private static Set<String> names(String... prefixesAndWords) {
        Set<String> names = new HashSet<>();
        for (int i = 0; i < prefixesAndWords.length; i += 2) {
            for (String word : prefixesAndWords[i + 1].split(" ", -1)) {
                names.add(prefixesAndWords[i] + word);
            }
        }
        return names;
    }
}
