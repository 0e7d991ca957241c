package dev.snag.core.weave;

import java.lang.reflect.Method;
import org.objectweb.asm.Type;

/** A static method of the runtime. Its descriptor comes from the method itself, so the two cannot drift apart. */
record Hook(String owner, String name, String descriptor) {
    static Hook of(Class<?> owner, String name) {
        for (Method method : owner.getDeclaredMethods()) {
            if (method.getName().equals(name)) {
                return new Hook(Type.getInternalName(owner), name, Type.getMethodDescriptor(method));
            }
        }
        throw new IllegalArgumentException(owner.getName() + " has no hook " + name);
    }
}
