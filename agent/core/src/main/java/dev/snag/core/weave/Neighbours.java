package dev.snag.core.weave;

import dev.snag.runtime.Part;
import dev.snag.runtime.code.WovenLoader;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * Finds the fields of other classes for one that is being woven, so that an access which needs no hook gets none.
 *
 * <p>A class that the same loader has defined is known for certain. One that is not loaded yet is looked for beside the
 * class in hand. That is a guess, since the loader or its parent may find another version first. So each guess is kept,
 * and {@linkplain #meet compared} with the class when it comes. Whatever is not found keeps its hooks.
 */
final class Neighbours {
    private static final int MAX_SUPERCLASSES = 64;

    /** One loader's classes, by internal name; guarded by itself. */
    private static final class Known implements Part<WovenLoader> {
        final Map<String, Outline> outlines = new HashMap<>();

        /** What this loader's classes and its descendants' were woven for. */
        final Map<String, Outline> guesses = new HashMap<>();
    }

    private final @Nullable ClassLoader loader;
    private final CodeSourceFiles files;
    /** What this class has asked for. */
    private final Map<String, Optional<Outline>> found = new HashMap<>();

    Neighbours(@Nullable ClassLoader loader, CodeSourceFiles files) {
        this.loader = loader;
        this.files = files;
    }

    /** Notes the class in hand. Returns false if earlier code took one of its volatile fields for a plain one. */
    boolean meet(ClassNode node) {
        Outline outline = Outline.of(node);
        Known known = knownTo(loader);
        synchronized (known) {
            known.outlines.put(node.name, outline);
            Outline guess = known.guesses.remove(node.name);
            return guess == null || !outline.hasVolatileBeyond(guess);
        }
    }

    /** The modifiers of the instance field that the instruction means, or null if they are not known. */
    @Nullable
    Integer modifiersOf(FieldInsnNode access) {
        String name = access.owner;
        for (int depth = 0; name != null && !ClassCode.isJdkName(name) && depth < MAX_SUPERCLASSES; depth++) {
            Optional<Outline> known = found.get(name);
            if (known == null) {
                known = Optional.ofNullable(find(name));
                found.put(name, known);
            }
            Outline outline = known.orElse(null);
            if (outline == null) {
                return null;
            }
            Integer modifiers = outline.fields().get(access.name);
            if (modifiers != null) {
                return modifiers;
            }
            name = outline.superName();
        }
        return null;
    }

    private @Nullable Outline find(String name) {
        Known own = knownTo(loader);
        synchronized (own) {
            Outline outline = own.outlines.get(name);
            if (outline != null) {
                return outline;
            }
        }
        Outline guess = read(name);
        for (ClassLoader each = loader; guess != null && each != null; each = each.getParent()) {
            Known known = knownTo(each);
            synchronized (known) {
                Outline rival = known.outlines.get(name);
                if (rival != null && rival.hasVolatileBeyond(guess)) {
                    return null;
                }
                known.guesses.putIfAbsent(name, guess);
            }
        }
        if (guess != null) {
            synchronized (own) {
                own.outlines.putIfAbsent(name, guess);
            }
        }
        return guess;
    }

    private @Nullable Outline read(String name) {
        byte[] bytes = files.read(name);
        if (bytes == null) {
            return null;
        }
        try {
            ClassNode node = new ClassNode();
            new ClassReader(bytes).accept(node, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
            return Outline.of(node);
        } catch (RuntimeException malformed) {
            return null;
        }
    }

    private static synchronized Known knownTo(@Nullable ClassLoader loader) {
        WovenLoader woven = WovenLoader.of(loader);
        if (woven.weaverPart instanceof Known known) {
            return known;
        }
        Known known = new Known();
        woven.weaverPart = known;
        return known;
    }
}
