package dev.snag.runtime.explore;

import java.util.IdentityHashMap;
import java.util.Map;

/** The objects that one execution has synchronised on. */
public final class Memory {
    /** Offsets in the execution itself, for what all threads share. */
    public static final long CLOCK = -1;

    public static final long HISTORY = -2;
    public static final long RACY = -3;

    private final IdentityHashMap<Object, Resource> resources = new IdentityHashMap<>();
    private int locations;

    public Resource of(Object object) {
        Resource resource = resources.get(object);
        if (resource == null) {
            resource = new Resource(object);
            resources.put(object, resource);
        }
        return resource;
    }

    public boolean isKnown(Object object) {
        return resources.containsKey(object);
    }

    boolean isApplications(Object object) {
        Resource resource = resources.get(object);
        return resource != null && resource.isApplications;
    }

    Resource.Location at(Object object, long offset) {
        Resource resource = of(object);
        Map<Long, Resource.Location> known = resource.locations;
        Resource.Location location = known.get(offset);
        if (location == null) {
            location = new Resource.Location(locations++, offset >= 0 && !resource.isLock);
            known.put(offset, location);
        }
        return location;
    }
}
