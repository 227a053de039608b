using System.Runtime.InteropServices;
using OptRec.Batching;

namespace OptRec.Machines;

/// <summary>
/// The paper's arbitrary insertion on several machines. A place is priced by its machine's whole line: by what it adds to the line's
/// cost where costs add up, and otherwise by the line's end.
/// </summary>
internal static class PlantInsertion
{
    public static void Build(PlantModel model, Span<int> shuffled, Budget budget)
    {
        var lines = Array.ConvertAll(model.Shop.Starts, machine => new List<int> { machine });
        var merits = new Merit[lines.Length];
        foreach (var job in shuffled)
        {
            if (job < lines.Length) continue;
            var (best, least, isHurried) = ((Machine: 0, Place: 0, Merit: Merit.Worst), Merit.Worst, budget.Expired);
            for (var machine = 0; machine < lines.Length; machine++)
            {
                if (model.Shop.Times[machine][job] == Shop.NotAllowed) continue;
                var (place, merit) = BestPlace(model, CollectionsMarshal.AsSpan(lines[machine]), job, isHurried);
                var cost = model.Objective == Objective.Makespan ? merit.Cost : merit.Cost - merits[machine].Cost;
                var added = new Merit(cost, merit.Clock - merits[machine].Clock);
                if (added.Beats(least)) (best, least) = ((machine, place, merit), added);
            }

            lines[best.Machine].Insert(best.Place, job);
            merits[best.Machine] = best.Merit;
        }

        model.SequenceOf(lines).CopyTo(shuffled);
    }

    private static (int Place, Merit Merit) BestPlace(PlantModel model, ReadOnlySpan<int> line, int job, bool lastOnly)
    {
        var (best, before) = ((Place: 0, Merit: Merit.Worst), default(PlantModel.Progress));
        for (var place = 1; place <= line.Length; place++)
        {
            before = model.Append(before, line[place - 1]);
            if (lastOnly && place < line.Length) continue;
            var progress = model.Append(before, job);
            for (var later = place; later < line.Length && model.MeritOf(progress).Beats(best.Merit); later++)
                progress = model.Append(progress, line[later]);
            if (model.MeritOf(progress).Beats(best.Merit)) best = (place, model.MeritOf(progress));
        }

        return best;
    }
}
