package org.vppsim.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.concurrent.atomic.AtomicInteger;
import org.vppsim.api.Engine;
import org.vppsim.cli.Main;

/** Runs a command while collecting garbage over and over, and prints the most heap left in use. */
public final class LiveHeap {
  private LiveHeap() {}

  public static void main(String[] arguments) throws InterruptedException {
    AtomicInteger status = new AtomicInteger(1);
    Thread command = new Thread(() -> status.set(Main.execute(arguments, Engine::local)));
    command.start();
    long most = 0;
    while (command.isAlive()) {
      System.gc();
      most =
          Math.max(
              most,
              ManagementFactory.getMemoryPoolMXBeans().stream()
                  .filter(pool -> pool.getType() == MemoryType.HEAP)
                  .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                  .sum());
      command.join(100);
    }
    System.out.println(most);
    System.exit(status.get());
  }
}
