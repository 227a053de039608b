using OptRec;
using OptRec.Exact;
using OptRec.Experiments;
using OptRec.Ga;
using OwnSolver;

var instance = InstanceGenerator.Generate(InstanceKind.Flowshop, jobs: 30, seed: 1);
var proof = Referee.Run(new AutoSolver(), instance);
Console.WriteLine($"setup {proof.Setup}, optimal {proof.IsOptimal}");

var check = Verifier.Verify(instance, new NearestNeighbour());
Console.WriteLine($"nearest neighbour: {check.Verdict}, {check.MeanGapPercent:0.0}% above the optimum on average");

var hunt = Hunter.Hunt(new NearestNeighbour(), new HuntOptions { MaxTrials = 1000 });
Console.WriteLine($"{hunt.Findings.Count} faults in {hunt.Trials} small instances");

var campaign = new Campaign([new("flowshop30", instance)], [new("mine", new NearestNeighbour()), new("ga", new GaSolver())]);
campaign.Run("results/own-solver");
Console.WriteLine(new Report(["results/own-solver"]).Write("results/own-solver/report"));
