package org.vppsim.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Algorithm 1 in one slot. */
final class Colony {
  private final PlanningProblem problem;
  private final ColonySettings settings;
  private final Adaptation adaptation;

  /** The VPP of each stage. One with no range to choose from has no stage. */
  private final int[] vppOfStage;

  private final Trails trails;
  private final double[] wheel;
  private Evaluation best = Evaluation.UNSOLVED;
  private double[] bestShares;

  /** A finished walk; its path holds the starting place and then a position for each stage. */
  private static final class Ant {
    final int[] path;
    final Evaluation evaluation;

    Ant(int[] path, Evaluation evaluation) {
      this.path = path;
      this.evaluation = evaluation;
    }
  }

  Colony(PlanningProblem problem, ColonySettings settings, Adaptation adaptation) {
    this.problem = problem;
    this.settings = settings;
    this.adaptation = adaptation;
    vppOfStage =
        IntStream.range(0, problem.vpps()).filter(k -> Shares.widthKw(problem, k) > 0).toArray();
    trails = new Trails(vppOfStage.length, settings.positions(), settings.stageDistance());
    wheel = new double[settings.positions()];
    bestShares = new double[vppOfStage.length];
  }

  void search() {
    adaptation.startSlot();
    if (vppOfStage.length == 0) {
      adaptation.observe(Shares.evaluate(problem, Shares.all(problem, 0)).cost());
      return;
    }
    double budget = problem.evaluationsLeft();
    for (int h = 1; h <= settings.iterations() && problem.evaluationsLeft() > 0; h++) {
      trails.setFactors(adaptation.pheromoneFactor(), adaptation.heuristicFactor());
      List<Ant> ants = releaseAnts();
      adaptation.observe(best.cost());
      trails.dilute(adaptation.shareKept(h));
      Deposits deposits = new Deposits();
      ants.forEach(ant -> deposits.count(ant.evaluation));
      ants.forEach(ant -> trails.lay(ant.path, deposits.of(ant.evaluation)));
      problem.endIteration();
      if (best.solved() && settings.finalWidth() < 1) {
        double done =
            Math.max(
                h / Math.max(1.0, settings.iterations() - 1),
                1 - problem.evaluationsLeft() / budget);
        trails.narrow(bestShares, StrictMath.pow(settings.finalWidth(), done));
      }
    }
  }

  /** Lines 3 to 13. The tabu list lasts for one iteration, since the grid then moves. */
  private List<Ant> releaseAnts() {
    TabuList tabu = new TabuList(settings.positions());
    List<Ant> ants = new ArrayList<>();
    Deposits deposits = new Deposits();
    while (ants.size() < settings.ants() && problem.evaluationsLeft() > 0) {
      Ant ant = walk(tabu);
      if (ant == null) {
        break;
      }
      ants.add(ant);
      deposits.count(ant.evaluation);
      if (ant.evaluation.feasible()) {
        trails.lay(ant.path, settings.localDeposit() * deposits.of(ant.evaluation));
      }
    }
    return ants;
  }

  /** One ant's best walk, or null if every path is tabu. Only a whole path has a power flow. */
  private @Nullable Ant walk(TabuList root) {
    int stages = vppOfStage.length;
    int[] path = new int[stages + 1];
    TabuList[] tabu = new TabuList[stages + 1];
    path[0] = problem.random().nextInt(settings.positions());
    tabu[0] = root;
    Ant result = null;
    int tries = 0;
    int stage = 0;
    while (stage >= 0) {
      if (stage == stages) {
        Evaluation evaluation = evaluate(path);
        if (result == null || evaluation.isBetterThan(result.evaluation)) {
          result = new Ant(path.clone(), evaluation);
        }
        if (evaluation.feasible()) {
          break;
        }
        tabu[stage--].forbid();
        if (tries++ == settings.retries() || problem.evaluationsLeft() == 0) {
          break;
        }
      }
      int position = spin(stage, path[stage], tabu[stage]);
      if (position < 0) {
        tabu[stage--].forbid();
      } else {
        path[stage + 1] = position;
        tabu[stage + 1] = tabu[stage].after(position);
        stage++;
      }
    }
    return result;
  }

  /** Eq. 21 by roulette wheel; −1 if every position is tabu. */
  private int spin(int stage, int from, TabuList tabu) {
    double total = 0;
    for (int to = 0; to < wheel.length; to++) {
      wheel[to] = tabu.allows(to) ? trails.weight(stage, from, to) : 0;
      total += wheel[to];
    }
    double left = total * problem.random().nextDouble();
    int chosen = -1;
    for (int to = 0; to < wheel.length && left >= 0; to++) {
      if (wheel[to] > 0) {
        chosen = to;
        left -= wheel[to];
      }
    }
    return chosen;
  }

  private Evaluation evaluate(int[] path) {
    double[] byStage = new double[vppOfStage.length];
    double[] byVpp = new double[problem.vpps()];
    for (int stage = 0; stage < byStage.length; stage++) {
      byStage[stage] = trails.share(stage, path[stage + 1]);
      byVpp[vppOfStage[stage]] = byStage[stage];
    }
    Evaluation evaluation = Shares.evaluate(problem, byVpp);
    if (evaluation.isBetterThan(best)) {
      best = evaluation;
      bestShares = byStage;
    }
    return evaluation;
  }

  /**
   * Eq. 25, G/C, with C counted from the best of some ants: raw costs differ too little to guide a
   * colony, and may be 0 or negative. Until a feasible path is known, violation stands in for cost.
   */
  private final class Deposits {
    private final Tally costs = new Tally();
    private final Tally violations = new Tally();

    void count(Evaluation evaluation) {
      if (evaluation.feasible()) {
        costs.add(evaluation.cost());
      } else if (evaluation.solved()) {
        violations.add(evaluation.violation());
      }
    }

    double of(Evaluation evaluation) {
      if (!evaluation.solved() || (best.feasible() && !evaluation.feasible())) {
        return 0;
      }
      double excess =
          evaluation.feasible()
              ? costs.excess(evaluation.cost())
              : violations.excess(evaluation.violation());
      return settings.deposit() / (1 + settings.selectivity() * excess);
    }
  }
}
