package dev.snag.runtime.code;

import java.lang.invoke.MethodType;

/**
 * A method reference whose call needs hooks. The class that the JDK spins for a reference is hidden from agents, so it is
 * pointed at a bridge: one static method that makes the call, in an ordinary class of its own.
 *
 * <p>That class lies beside the holder of the reference, and is named after it. In the holder itself, a bridge would make
 * other threads wait for the holder's initialiser, and a redefinition could neither add nor remove one.
 */
public abstract class Bridge extends Site {
    protected Bridge(WovenClass holder, String method, int line) {
        super(holder, method, line);
    }

    /** The class that findings show for the one with this binary name: its holder if it is a bridge, or else itself. */
    public static String holderOf(String className) {
        int mark = className.indexOf(WovenField.MARK);
        return mark < 0 ? className : className.substring(0, mark);
    }

    /** A class with no hooks yet, and with the one method. */
    public abstract byte[] classFile(String className, String methodName, MethodType type);
}
