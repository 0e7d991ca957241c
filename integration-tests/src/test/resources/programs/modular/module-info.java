/** It exports and opens nothing, and needs only {@code java.base}. */
module shop {}
