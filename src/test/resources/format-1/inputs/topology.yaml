format: 1
aggregateCost: {x: 0.001, y: 0.1}
lossPricePerKwh: 0.5
feeder:
  baseKv: 11
  minVoltagePu: 0.95
  maxVoltagePu: 1.05
  maxImportKw: 300
  buses: [{id: 1}, {id: 2, loadKw: 700, loadKvar: 200}]
  branches: [{from: 1, to: 2, resistanceOhm: 1.2, reactanceOhm: 0.9}]
profiles: {slotMinutes: 720, load: {file: load.csv}}
gas:
  nodes: [{id: well, sourceBar: 4}, {id: site, minBar: 3}]
  pipes: [{from: well, to: site, constant: 100}]
heat:
  nodes: [{id: hall, flowKgS: 1, returnC: 45, minSupplyC: 50, maxSupplyC: 95}]
vpps:
  - id: town
    bus: 2
    pricePerKwh: [0.1, 0.2]
    substations:
      - id: a
        resources:
          - {type: generator, minKw: 0, maxKw: 300, quadratic: 0.001, linear: 0.1, constant: 1}
          - {type: storage, minKw: -20, maxKw: 20, quadratic: 0.002, capacityKwh: 300}
      - id: b
        resources:
          - {type: gas-turbine, minKw: 0, maxKw: 200, linear: 0.3, gasNode: site}
          - {type: boiler, minKw: 0, maxKw: 60, linear: 0.4, heatNode: hall}
          - {type: interruptible-load, minKw: 0, maxKw: 50, linear: 0.8}
    links: [[a, b]]
