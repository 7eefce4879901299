package org.vppsim.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.ListIterator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.eventlist.EventList;

/**
 * An event list that takes O(1) an event when ticks are periodic and delays are short.
 *
 * <p>A wheel of buckets covers the next few periods. A bucket is an unsorted chain until the clock
 * reaches it, and is sorted then. Events beyond the wheel, and those that fall into the bucket
 * being served, go to a heap. The order of events is exact whatever the tuning.
 */
final class CalendarQueue implements EventList {
  private static final int PERIODS_ON_WHEEL = 4;
  private static final int EVENTS_PER_BUCKET = 2;
  private static final int MOST_BUCKETS = 1 << 19;
  private static final int MOST_FOR_INSERTION_SORT = 24;
  private static final int RANK_SHIFT = 56;
  private static final Comparator<SimEvent> ORDER =
      (a, b) -> a.isBefore(b) ? -1 : b.isBefore(a) ? 1 : 0;

  private final @Nullable SimEvent[] wheel;
  private final double bucketsPerUs;
  private final PriorityQueue<SimEvent> heap = new PriorityQueue<>(ORDER);

  /** The rest of the bucket being served, latest first. */
  private SimEvent[] due = new SimEvent[16];

  private int dueCount;
  private int onWheel;
  private long bucket;
  private long scheduled;

  CalendarQueue(double periodUs, long eventsPerPeriod) {
    long wanted =
        Math.min(MOST_BUCKETS, Math.max(8, PERIODS_ON_WHEEL * eventsPerPeriod / EVENTS_PER_BUCKET));
    wheel = new SimEvent[Integer.highestOneBit((int) wanted * 2 - 1)];
    bucketsPerUs = wheel.length / (PERIODS_ON_WHEEL * periodUs);
  }

  @Override
  public void add(Event added) {
    SimEvent event = (SimEvent) added;
    event.order = ((long) event.priority() << RANK_SHIFT) | scheduled++;
    long ahead = bucketOf(event) - bucket;
    if (ahead > 0 && ahead < wheel.length) {
      int place = (int) (bucket + ahead) & (wheel.length - 1);
      event.next = wheel[place];
      wheel[place] = event;
      onWheel++;
    } else {
      heap.add(event);
    }
  }

  @Override
  public @Nullable Event removeFirst() {
    SimEvent first = getFirst();
    if (dueCount > 0 && first == due[dueCount - 1]) {
      dueCount--;
    } else {
      heap.poll();
    }
    return first;
  }

  @Override
  public @Nullable SimEvent getFirst() {
    SimEvent fromHeap = heap.peek();
    if (dueCount == 0) {
      advance(fromHeap == null ? Long.MAX_VALUE : bucketOf(fromHeap));
    }
    return dueCount > 0 && (fromHeap == null || due[dueCount - 1].isBefore(fromHeap))
        ? due[dueCount - 1]
        : fromHeap;
  }

  /**
   * Turns the wheel to the next bucket that holds events, but not past that of the heap's first.
   */
  private void advance(long limit) {
    if (onWheel == 0) {
      bucket = limit == Long.MAX_VALUE ? bucket : Math.max(bucket, limit);
      return;
    }
    while (bucket < limit) {
      int place = (int) ++bucket & (wheel.length - 1);
      SimEvent chain = wheel[place];
      if (chain != null) {
        wheel[place] = null;
        serve(chain);
        return;
      }
    }
  }

  private void serve(SimEvent chain) {
    int count = 0;
    for (SimEvent event = chain; event != null; ) {
      if (count == due.length) {
        due = Arrays.copyOf(due, 2 * count);
      }
      due[count++] = event;
      SimEvent next = event.next;
      event.next = null;
      event = next;
    }
    if (count > MOST_FOR_INSERTION_SORT) {
      Arrays.sort(due, 0, count, ORDER.reversed());
    } else {
      for (int i = 1; i < count; i++) {
        SimEvent event = due[i];
        int j = i;
        for (; j > 0 && due[j - 1].isBefore(event); j--) {
          due[j] = due[j - 1];
        }
        due[j] = event;
      }
    }
    dueCount = count;
    onWheel -= count;
  }

  private long bucketOf(SimEvent event) {
    return (long) (event.time() * bucketsPerUs);
  }

  @Override
  public boolean isEmpty() {
    return dueCount + onWheel == 0 && heap.isEmpty();
  }

  @Override
  public void clear() {
    Arrays.fill(wheel, null);
    heap.clear();
    dueCount = 0;
    onWheel = 0;
    bucket = 0;
  }

  // Our entities never cancel, reorder or look up an event: one that is out of date does nothing.

  @Override
  public void addFirst(Event event) {
    throw unsupported();
  }

  @Override
  public void addBefore(Event event, Event other) {
    throw unsupported();
  }

  @Override
  public void addAfter(Event event, Event other) {
    throw unsupported();
  }

  @Override
  public boolean remove(Event event) {
    throw unsupported();
  }

  @Override
  public Event getFirstOfClass(String name) {
    throw unsupported();
  }

  @Override
  public <E extends Event> E getFirstOfClass(Class<E> type) {
    throw unsupported();
  }

  @Override
  public ListIterator<Event> listIterator() {
    throw unsupported();
  }

  @Override
  public Iterator<Event> iterator() {
    throw unsupported();
  }

  private static UnsupportedOperationException unsupported() {
    return new UnsupportedOperationException("events can only be scheduled and run");
  }
}
