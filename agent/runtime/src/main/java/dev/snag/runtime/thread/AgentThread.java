package dev.snag.runtime.thread;

import dev.snag.runtime.Privileged;
import java.security.PrivilegedAction;

/** One of Snag's own threads: a daemon that no hook watches, outside the application's thread group. */
public final class AgentThread extends Thread {
    private final Runnable task;

    public AgentThread(String name, Runnable task) {
        super(rootGroup(), null, name, 0, false);
        this.task = task;
        setDaemon(true);
        setContextClassLoader(null);
    }

    @Override
    public void run() {
        Privileged.getFromNowOn(new PrivilegedAction<Boolean>() {
            @Override
            public Boolean run() {
                task.run();
                return true;
            }
        });
    }

    private static ThreadGroup rootGroup() {
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        while (group.getParent() != null) {
            group = group.getParent();
        }
        return group;
    }
}
