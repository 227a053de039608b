namespace OptRec.Peers;

/// <summary>Turns the answers of one run into its result, and checks each claim against the run's own sequences.</summary>
/// <param name="posing">How the instance was posed.</param>
/// <param name="gotProblem">Whether the program got the problem's JSON, which states its unit.</param>
internal sealed class AnswerJudge(Posing posing, bool gotProblem)
{
    private readonly Instance instance = posing.Instance;

    /// <summary>
    /// How many units a claim of 1 may stand for, the likeliest first. A claim is in the numbers of the program's input, and only a TSPLIB
    /// matrix has decimals.
    /// </summary>
    private long[] Readings => gotProblem ? [1]
        : instance.CostFunction.IsTourLength ? [instance.CostFunction.Scale, 1]
        : [1, instance.CostFunction.Scale];

    /// <param name="answers">At least one answer.</param>
    /// <param name="ended">Whether the program was ended. Its best answer then counts, and otherwise its last.</param>
    /// <param name="arrival">The seconds at which a line arrived.</param>
    public SolverResult Judge(List<Answer> answers, bool ended, Func<int, double> arrival)
    {
        var costed = answers.ConvertAll(answer => new Costed(answer, instance.Cost(answer.Sequence)));
        var best = costed.MinBy(each => each.Cost)!;
        var final = ended ? best : costed[^1];
        List<TracePoint> trace = [];

        // A sequence that the program gave up again is no point on the way to its answer.
        foreach (var (answer, cost) in costed.Where(each => each.Cost >= final.Cost))
        {
            if (trace.Count == 0 || cost < trace[^1].Setup) trace.Add(new TracePoint(arrival(answer.Line), cost));
        }

        var bound = costed.SelectMany(Bounds).MaxBy(claim => claim.Value);
        var falseValue = costed.Select(FalseValue).LastOrDefault(fault => fault is not null);
        return new SolverResult([.. final.Answer.Sequence])
        {
            Trace = trace,
            Conduct = new()
            {
                Bound = bound,
                FalseClaim = falseValue ?? bound?.RefutedBy(instance.CostToValue(best.Cost)),
                HasFalseValue = falseValue is not null,
            },
        };
    }

    private IEnumerable<ClaimedBound> Bounds(Costed each)
    {
        if (each.Answer.IsCalledOptimal) yield return new(instance.CostToValue(each.Cost), IsOptimum: true);
        var seen = each.Cost - posing.HiddenCost;
        var units = Readings.FirstOrDefault(reading => each.Answer.Values.Any(value => value.Is(seen, reading)), Readings[0]);
        foreach (var least in each.Answer.Bounds.Select(bound => bound.Least(units)).OfType<decimal>())
            yield return new(Numbers.Trim((least + posing.HiddenCost) / instance.CostFunction.Scale));
    }

    private string? FalseValue(Costed each)
    {
        // A sequence with a forbidden switch has no value.
        if (instance.IsForbiddenCost(each.Cost)) return null;
        var seen = each.Cost - posing.HiddenCost;
        if (each.Answer.Values.FirstOrDefault(value => !Readings.Any(reading => value.Is(seen, reading))) is not { } wrong) return null;
        var claimed = wrong.Value is null ? InputException.Quote(wrong.Text) : wrong.Text;
        return $"it claims the value {claimed} for its sequence on line {each.Answer.Line + 1}, "
            + $"whose {instance.CostFunction.Name} is {Show.Value((decimal)seen / Readings[0])}.{Explanation(wrong, each)}";
    }

    private string Explanation(ClaimedNumber wrong, Costed each)
    {
        var sequence = each.Answer.Sequence;
        if (instance.Releases is not null && !gotProblem && instance.Plant is null && !instance.CostFunction.IsTourLength)
            return " The file that it got has no release dates; {problem} has them.";
        var isPath = instance.CostFunction.IsTourLength && !posing.IsTour && posing.HiddenJobs == 0;
        return isPath && wrong.Is(each.Cost + instance.Setup(sequence[^1], sequence[0]), Readings[0])
            ? " That is exactly its cost as a tour. For a solver of tours, pass --closed or --as-tour."
            : "";
    }

    private sealed record Costed(Answer Answer, long Cost);
}
