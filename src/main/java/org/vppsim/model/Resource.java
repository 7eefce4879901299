package org.vppsim.model;

import org.jspecify.annotations.Nullable;

/**
 * One device in a substation.
 *
 * @param energy the store of a storage resource; without one its energy is unlimited
 * @param fuel where a gas turbine draws its gas; without it the gas is unlimited
 * @param heatNode the heat node that a boiler feeds, if any
 */
public record Resource(
    String id,
    ResourceType type,
    Offer offer,
    @Nullable EnergyStore energy,
    @Nullable Fuel fuel,
    @Nullable String heatNode) {

  public Resource {
    Names.requireId(id);
    if ((energy != null && type != ResourceType.STORAGE)
        || (fuel != null && type != ResourceType.GAS_TURBINE)
        || (heatNode != null && type != ResourceType.BOILER)) {
      throw new InputException(
          "the " + Names.of(type) + " \"" + id + "\" has a setting of another type of resource",
          "Give a capacity only to storage, a gas node only to a gas-turbine and a heat node only"
              + " to a boiler");
    }
    if ((fuel != null || heatNode != null) && offer.minKw() < 0) {
      throw new InputException(
          "the " + Names.of(type) + " \"" + id + "\" has a negative minKw", "Give 0 or more");
    }
  }

  /** A resource tied to no store and no network. */
  public Resource(String id, ResourceType type, Offer offer) {
    this(id, type, offer, null, null, null);
  }

  /** The energy behind a storage resource (Eq. 3). */
  public record EnergyStore(double capacityKwh, double initialKwh) {
    public EnergyStore {
      Numbers.requirePositive("capacityKwh", capacityKwh);
      if (!(initialKwh >= 0 && initialKwh <= capacityKwh)) {
        throw new InputException(
            "initialKwh is " + Numbers.show(initialKwh),
            "Give a value from 0 to the capacity, " + Numbers.show(capacityKwh));
      }
    }

    /** The power that the store can keep up for a slot; discharge is positive. */
    public Range powerRangeKw(double storedKwh, double hours) {
      return new Range((storedKwh - capacityKwh) / hours, storedKwh / hours);
    }

    /** The energy left after a slot. */
    public double after(double storedKwh, double powerKw, double hours) {
      return Math.max(0, Math.min(capacityKwh, storedKwh - powerKw * hours));
    }
  }

  /** A turbine's gas node and its electrical efficiency (Eq. 5). */
  public record Fuel(String gasNode, double efficiency) {
    public Fuel {
      if (!(efficiency > 0 && efficiency <= 1)) {
        throw new InputException(
            "efficiency is " + Numbers.show(efficiency), "Give a share above 0 and at most 1");
      }
    }
  }
}
