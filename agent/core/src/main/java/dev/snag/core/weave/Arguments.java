package dev.snag.core.weave;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A call's arguments, moved into temporary locals so that hooks can reach them and the receiver under them. */
final class Arguments {
    private static final Type STRING = Type.getType(String.class);

    private final MethodCode code;
    private final Type[] types;
    private final int[] locals;

    Arguments(MethodCode code, String descriptor) {
        this.code = code;
        this.types = Type.getArgumentTypes(descriptor);
        this.locals = new int[types.length];
        int size = 0;
        for (int i = 0; i < types.length; i++) {
            locals[i] = size;
            size += types[i].getSize();
        }
        int first = code.temporaries(size);
        for (int i = 0; i < types.length; i++) {
            locals[i] += first;
        }
    }

    /** In slots. */
    int size() {
        return types.length == 0 ? 0 : locals[types.length - 1] + types[types.length - 1].getSize() - locals[0];
    }

    /** As a frame declares them once they are spilled. */
    List<Object> frameTypes() {
        List<Object> declared = new ArrayList<>();
        for (Type type : types) {
            declared.add(
                    switch (type.getSort()) {
                        case Type.ARRAY, Type.OBJECT -> "java/lang/Object";
                        case Type.LONG -> Opcodes.LONG;
                        case Type.DOUBLE -> Opcodes.DOUBLE;
                        case Type.FLOAT -> Opcodes.FLOAT;
                        default -> Opcodes.INTEGER;
                    });
        }
        return declared;
    }

    /** A snippet that starts by taking the arguments off the stack. */
    Snippet spill() {
        return spill(false);
    }

    /** The same, but the first one, which is a reference, is also left where it is. */
    Snippet spillKeepingFirst() {
        return spill(true);
    }

    private Snippet spill(boolean keepsFirst) {
        Snippet snippet = code.snippet();
        for (int i = types.length - 1; i >= 0; i--) {
            if (i == 0 && keepsFirst) {
                snippet.op(Opcodes.DUP);
            }
            snippet.store(types[i], locals[i]);
            // Chains of string appends are too common to lengthen, and nobody waits for such a string to die.
            if (types[i].getSort() >= Type.ARRAY && !types[i].equals(STRING)) {
                code.holdsReference(locals[i]);
            }
        }
        return snippet;
    }

    Snippet load(Snippet snippet, int index) {
        return snippet.load(types[index], locals[index]);
    }

    Snippet restore(Snippet snippet) {
        return restoreFrom(0, snippet);
    }

    Snippet restoreFrom(int first, Snippet snippet) {
        for (int i = first; i < types.length; i++) {
            load(snippet, i);
        }
        return snippet;
    }
}
