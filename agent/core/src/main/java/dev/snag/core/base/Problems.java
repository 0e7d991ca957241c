package dev.snag.core.base;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts I/O failures into words: the JDK's messages are often just the path. */
public final class Problems {
    private Problems() {}

    /** For a failure to read or write this text file. */
    public static String describe(IOException failure, Path file) {
        if (failure instanceof CharacterCodingException) {
            return "it is not UTF-8 or UTF-16 text; save it as UTF-8";
        }
        return Files.isDirectory(file) ? "it is a folder" : describe(failure);
    }

    public static String describe(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }
}
