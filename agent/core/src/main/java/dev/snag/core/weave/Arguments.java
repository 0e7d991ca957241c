package dev.snag.core.weave;

import org.objectweb.asm.Type;

/** A call's arguments, moved into temporary locals so that hooks can reach them and the receiver under them. */
final class Arguments {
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

    /** A snippet that starts by taking the arguments off the stack. */
    Snippet spill() {
        Snippet snippet = code.snippet();
        for (int i = types.length - 1; i >= 0; i--) {
            snippet.store(types[i], locals[i]);
        }
        return snippet;
    }

    Snippet load(Snippet snippet, int index) {
        return snippet.load(types[index], locals[index]);
    }

    Snippet restore(Snippet snippet) {
        for (int i = 0; i < types.length; i++) {
            load(snippet, i);
        }
        return snippet;
    }
}
