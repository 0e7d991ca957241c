package dev.snag.core.weave;

import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The calls on thread-unsafe JDK objects before which the scheduler may switch threads. A token counts such steps, so
 * this set stays as it is when more calls come to be checked for races.
 */
final class SwitchingCalls {
    private static final String NAMES =
            "add addAll addFirst addLast after and andNot append appendCodePoint appendReplacement applyPattern"
                    + " before cardinality ceiling ceilingEntry ceilingKey charAt chars clear clone codePointAt codePoints"
                    + " compareTo compute computeIfAbsent computeIfPresent contains containsAll containsKey containsValue"
                    + " delete deleteCharAt descendingIterator digest element end ensureCapacity equals find first"
                    + " firstEntry firstKey flip floor floorEntry floorKey forEach forEachRemaining format"
                    + " formatToCharacterIterator get getChars getFirst getLast getOrDefault getTime getTimeInMillis group"
                    + " hashCode higher higherEntry higherKey hitEnd indexOf insert intersects isEmpty iterator last"
                    + " lastEntry lastIndexOf lastKey length listIterator lookingAt lower lowerEntry lowerKey matches merge"
                    + " next nextClearBit nextSetBit offer offerFirst offerLast or parallelStream parse parseObject peek"
                    + " peekFirst peekLast poll pollFirst pollFirstEntry pollLast pollLastEntry pop previous"
                    + " previousClearBit previousSetBit push put putAll putFirst putIfAbsent putLast region remove removeAll"
                    + " removeFirst removeFirstOccurrence removeIf removeLast removeLastOccurrence repeat replace replaceAll"
                    + " replaceFirst reset retainAll reverse roll set setCalendar setCharAt setCurrency setFirstDayOfWeek"
                    + " setFormat setFormats setGroupingUsed setLength setLenient setLocale setMaximumFractionDigits"
                    + " setMaximumIntegerDigits setMinimumFractionDigits setMinimumIntegerDigits setRoundingMode setTime"
                    + " setTimeInMillis setTimeZone setWeekDate size sort spliterator start stream subList subSequence"
                    + " substring toArray toByteArray toInstant toLongArray toMatchResult toPattern toString trimToSize"
                    + " update usePattern xor";
    private static final Set<String> METHODS = Set.of(NAMES.split(" ", -1));
    private static final Set<String> LATER_OWNERS =
            Set.of("java/util/StringJoiner", "java/util/AbstractSequentialList");

    private SwitchingCalls() {}

    static boolean includes(MethodInsnNode call) {
        return METHODS.contains(call.name)
                && (ClassCode.isJdkName(call.owner)
                        ? !LATER_OWNERS.contains(call.owner)
                        : call.getOpcode() != Opcodes.INVOKEINTERFACE)
                && ObjectCalls.onReceiver(call.getOpcode(), call.owner, call.name, call.desc) != null;
    }
}
