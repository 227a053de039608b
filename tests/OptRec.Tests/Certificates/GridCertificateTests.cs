namespace OptRec.Tests.Certificates;

public class GridCertificateTests : Scratch
{
    // TSPLIB's ts225 lies on five lines each way, and has this optimum. Its root takes enough rounds for the deep search for cuts.
    private const int Steps = 24, StepsBetweenLines = 6, StepLength = 500, Optimum = 126643;

    [UnixFact]
    public void Both_checkers_accept_the_long_chains_of_roundings_that_prove_a_grid()
    {
        var points =
            from x in Enumerable.Range(0, Steps + 1)
            from y in Enumerable.Range(0, Steps + 1)
            where x % StepsBetweenLines == 0 || y % StepsBetweenLines == 0
            select $"{x * StepLength} {y * StepLength}";
        var lines = string.Concat(points.Select((point, place) => $"{place + 1} {point}\n"));
        Write("grid.tsp", $"TYPE: TSP\nDIMENSION: 225\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{lines}EOF\n");

        Assert.Matches("status +optimal", Optrec("solve grid.tsp --closed --time-limit 100 --certificate proof.json").Output);
        Assert.Equal(Optimum, Optrec("check grid.tsp proof.json --closed --json").Json.GetProperty("lowerBound").GetInt32());
        Assert.Equal($"The sequence of {Optimum} is optimal.\n", PythonChecker(At("grid.tsp"), At("proof.json"), "--closed").Output);
    }
}
