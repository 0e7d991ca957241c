package dev.snag.it.programs;

import java.io.File;

/** Prints the names in a folder, as the first thing that it does. */
public final class ListsFolder {
    private ListsFolder() {}

    public static void main(String[] args) {
        for (String name : new File(args[0]).list()) {
            System.out.println(name);
        }
    }
}
