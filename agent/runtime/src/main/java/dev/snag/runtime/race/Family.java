package dev.snag.runtime.race;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's classes that are documented as not thread-safe, and what their methods do. To follow another class, add it
 * here. Every public method is listed, as a test makes sure: under {@code NONE} if it only makes a view, or reads a setting
 * that ordinary use leaves alone.
 */
public enum Family {
    LIST(
            "java.util.ArrayList java.util.LinkedList",
            Family.COLLECTION_METHODS
                    + " READ: indexOf lastIndexOf READ_SHAPE: listIterator subList GET_AT: get SET_AT: set"
                    + " REPLACE_ALL: sort replaceAll WRITE: ensureCapacity trimToSize"),
    COLLECTION(
            "java.util.ArrayDeque java.util.PriorityQueue java.util.HashSet java.util.LinkedHashSet java.util.TreeSet"
                    + " java.util.RegularEnumSet java.util.JumboEnumSet",
            Family.COLLECTION_METHODS + " READ: first last floor ceiling higher lower"
                    + " NONE: comparator descendingSet headSet subSet tailSet"),
    MAP(
            "java.util.HashMap java.util.LinkedHashMap java.util.TreeMap java.util.IdentityHashMap"
                    + " java.util.WeakHashMap java.util.EnumMap",
            "READ: containsValue forEach equals hashCode toString clone firstEntry lastEntry floorEntry ceilingEntry"
                    + " higherEntry lowerEntry READ_SHAPE: size isEmpty containsKey firstKey lastKey floorKey ceilingKey"
                    + " higherKey lowerKey LOOK_UP: get getOrDefault PUT: put PUT_IF_ABSENT: putIfAbsent computeIfAbsent"
                    + " UPDATE: replace compute computeIfPresent merge"
                    + " WRITE: putAll putFirst putLast remove clear replaceAll pollFirstEntry pollLastEntry"
                    + " NONE: keySet values entrySet comparator descendingKeySet navigableKeySet descendingMap headMap subMap"
                    + " tailMap reversed sequencedKeySet sequencedValues sequencedEntrySet"),
    // Whatever asks for more elements has made the iterator, or goes on to take one.
    ITERATOR(
            "",
            "READ: next previous forEachRemaining REPLACE: set WRITE: remove add"
                    + " NONE: hasNext hasPrevious nextIndex previousIndex"
                    + " tryAdvance trySplit characteristics hasCharacteristics estimateSize getExactSizeIfKnown getComparator"),
    BIT_SET(
            "java.util.BitSet",
            "READ: get cardinality length isEmpty intersects nextSetBit nextClearBit previousSetBit previousClearBit"
                    + " stream toByteArray toLongArray equals hashCode toString clone WRITE: set clear flip and andNot or xor"
                    + " NONE: size"),
    STRING_BUILDER(
            "java.lang.StringBuilder",
            "READ: toString length isEmpty charAt chars codePoints codePointAt codePointBefore codePointCount"
                    + " offsetByCodePoints getChars indexOf lastIndexOf substring subSequence compareTo"
                    + " WRITE: append appendCodePoint insert delete deleteCharAt replace repeat reverse"
                    + " setCharAt setLength ensureCapacity trimToSize NONE: capacity"),
    STRING_JOINER("java.util.StringJoiner", "READ: toString length WRITE: add merge setEmptyValue"),
    FORMAT(
            "java.text.SimpleDateFormat java.text.DecimalFormat java.text.CompactNumberFormat",
            "READ: toPattern WRITE: format formatToCharacterIterator parse parseObject " + Family.FORMAT_SETTERS
                    + " NONE: clone equals hashCode toString toLocalizedPattern " + Family.FORMAT_GETTERS),
    // Formatting changes only its sub-formats, which it may not have.
    MESSAGE_FORMAT(
            "java.text.MessageFormat",
            "READ: toPattern WRITE: format formatToCharacterIterator parse parseObject applyPattern setLocale setFormat"
                    + " setFormats setFormatByArgumentIndex setFormatsByArgumentIndex"
                    + " NONE: clone equals hashCode toString getFormats getFormatsByArgumentIndex getLocale"),
    CALENDAR(
            "java.util.GregorianCalendar java.util.JapaneseImperialCalendar sun.util.BuddhistCalendar",
            "READ: get getTime getTimeInMillis toInstant toZonedDateTime before after compareTo clone isSet getWeekYear"
                    + " getWeeksInWeekYear getDisplayName WRITE: set setTime setTimeInMillis setTimeZone setLenient"
                    + " setFirstDayOfWeek setMinimalDaysInFirstWeek setGregorianChange setWeekDate add roll clear"
                    + " NONE: equals hashCode toString getActualMaximum getActualMinimum getCalendarType getDisplayNames"
                    + " getFirstDayOfWeek getGreatestMinimum getGregorianChange getLeastMaximum getMaximum"
                    + " getMinimalDaysInFirstWeek getMinimum getTimeZone isLeapYear isLenient isWeekDateSupported"),
    MATCHER(
            "java.util.regex.Matcher",
            "READ: group start end hitEnd requireEnd hasMatch toMatchResult appendTail WRITE: find matches lookingAt"
                    + " reset region results usePattern useAnchoringBounds useTransparentBounds replaceAll replaceFirst"
                    + " appendReplacement NONE: toString groupCount namedGroups pattern regionStart regionEnd"
                    + " hasAnchoringBounds hasTransparentBounds"),
    DIGEST(
            "java.security.MessageDigest$Delegate java.security.MessageDigest$Delegate$CloneableDelegate",
            "READ: clone WRITE: update digest reset NONE: toString getAlgorithm getDigestLength getProvider engineUpdate");

    private static final String COLLECTION_METHODS = "READ: contains containsAll forEach toArray stream parallelStream"
            + " equals hashCode toString clone peek peekFirst peekLast element getFirst getLast"
            + " READ_SHAPE: size isEmpty iterator descendingIterator spliterator"
            + " WRITE: add addAll addFirst addLast offer offerFirst offerLast push pop poll pollFirst pollLast remove"
            + " removeAll removeIf removeFirst removeLast removeFirstOccurrence removeLastOccurrence retainAll clear"
            + " NONE: reversed readExternal writeExternal";

    private static final String FORMAT_SETTERS = "applyPattern applyLocalizedPattern setTimeZone setCalendar setLenient"
            + " setRoundingMode setGroupingUsed setGroupingSize setMaximumFractionDigits setMinimumFractionDigits"
            + " setMaximumIntegerDigits setMinimumIntegerDigits setCurrency set2DigitYearStart setDateFormatSymbols"
            + " setDecimalFormatSymbols setDecimalSeparatorAlwaysShown setMultiplier setNegativePrefix setNegativeSuffix"
            + " setPositivePrefix setPositiveSuffix setNumberFormat setParseBigDecimal setParseIntegerOnly setStrict";

    private static final String FORMAT_GETTERS = "get2DigitYearStart getCalendar getCurrency getDateFormatSymbols"
            + " getDecimalFormatSymbols getGroupingSize getMaximumFractionDigits getMaximumIntegerDigits"
            + " getMinimumFractionDigits getMinimumIntegerDigits getMultiplier getNegativePrefix getNegativeSuffix"
            + " getNumberFormat getPositivePrefix getPositiveSuffix getRoundingMode getTimeZone"
            + " isDecimalSeparatorAlwaysShown isGroupingUsed isLenient isParseBigDecimal isParseIntegerOnly isStrict";

    private static final Map<String, Family> BY_CLASS = new HashMap<>();

    static {
        for (Family family : values()) {
            for (String className : family.classes.split(" ", -1)) {
                BY_CLASS.put(className, family);
            }
        }
    }

    /** Binary names, with spaces between them. */
    final String classes;

    /** Each {@code EFFECT:} is followed by the names of the methods that have it. */
    final String methods;

    Family(String classes, String methods) {
        this.classes = classes;
        this.methods = methods;
    }

    /** The family that lists the class with this binary name. */
    public static @Nullable Family of(String className) {
        return BY_CLASS.get(className);
    }
}
