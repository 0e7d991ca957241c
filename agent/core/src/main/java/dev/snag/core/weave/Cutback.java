package dev.snag.core.weave;

/** How much a method gives up in order to fit into 65,535 bytes. Each step includes those before it. */
enum Cutback {
    NONE,
    ACCESS_CHECKS,

    /** Nothing more is lost: see {@link StaticAccessors}. */
    INLINE_HOOKS,

    /** It runs unchanged. */
    EVERYTHING;

    Cutback next() {
        return this == NONE ? ACCESS_CHECKS : this == ACCESS_CHECKS ? INLINE_HOOKS : EVERYTHING;
    }
}
