package org.vppsim.model;

/** The five kinds of resource in a substation (Eq. 12). */
public enum ResourceType {
  GENERATOR,
  STORAGE,
  INTERRUPTIBLE_LOAD,
  GAS_TURBINE,
  BOILER
}
