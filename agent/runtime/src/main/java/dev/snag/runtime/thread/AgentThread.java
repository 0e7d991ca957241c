package dev.snag.runtime.thread;

/** One of Snag's own threads: a daemon that no hook watches, outside the application's thread group. */
public final class AgentThread extends Thread {
    public AgentThread(String name, Runnable task) {
        super(rootGroup(), task, name, 0, false);
        setDaemon(true);
        setContextClassLoader(null);
    }

    private static ThreadGroup rootGroup() {
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        while (group.getParent() != null) {
            group = group.getParent();
        }
        return group;
    }
}
