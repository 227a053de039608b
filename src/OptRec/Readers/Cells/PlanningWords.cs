using static OptRec.Readers.Cells.WordSet;

namespace OptRec.Readers.Cells;

/// <summary>
/// The words by which a heading or a cell restricts a plan. Unlike those of the <see cref="Vocabulary"/>, they do not make a row a header.
/// </summary>
internal static class PlanningWords
{
    public static IReadOnlySet<string> Able { get; } = Words(
        "can capable capability eligible eligibility allowed permitted qualified feasible possible compatible approved active enabled "
        + "usable operational available aktiv erlaubt möglich activo actif");

    public static IReadOnlySet<string> Unable { get; } = Words(
        "not non cannot never forbidden prohibited excluded exclude ineligible unavailable skip hold gesperrt");

    public static IReadOnlySet<string> Frozen { get; } = Words("pinned pin fixed frozen freeze locked lock firm firmed fixiert fijo figé");

    public static IReadOnlySet<string> Status { get; } = Words("status state estado statut état zustand stato");

    /// <summary>Whole cells that say that a row no longer counts, or not yet.</summary>
    public static IReadOnlySet<string> Closed { get; } = Phrases(
        "cancelled|canceled|void|deleted|rejected|completed|complete|done|closed|finished|shipped|delivered|invoiced|teco|hold|on hold|"
        + "on-hold|on_hold|blocked|suspended|obsolete|discontinued|inactive|disabled|down|offline|maintenance|broken|retired|"
        + "out of service|out of order|storniert|erledigt|abgeschlossen|fertig|gesperrt|defekt|cancelado|cancelada|terminado|cerrado|"
        + "annulé|terminé|clôturé");

    public static IReadOnlySet<string> Started { get; } = Phrases("started|running|in progress|in-progress|in_progress|in process|wip");

    /// <summary>Whole cells that say that a machine is set up for nothing.</summary>
    public static IReadOnlySet<string> Clean { get; } = Words(
        "clean cleaned washed empty none nothing idle leer sauber limpio propre vide");

    public static IReadOnlySet<string> Remaining { get; } = Words(
        "remaining remainder outstanding open balance left rest restmenge offen offene pendiente restante reste");

    public static IReadOnlySet<string> Made { get; } = Words("produced made done completed confirmed delivered shipped finished");

    public static IReadOnlySet<string> Stage { get; } = Words("operation operations op oper step stage arbeitsgang vorgang");

    public static IReadOnlySet<string> Calendar { get; } = Words(
        "shift shifts calendar schicht turno maintenance downtime shutdown outage break capacity until availability holidays");

    public static IReadOnlySet<string> Deadline { get; } = Words("due deadline latest expiry expires");

    /// <summary>Headings of dates that only record something.</summary>
    public static IReadOnlySet<string> Past { get; } = Words(
        "created creation entry entered updated modified changed placed ordered received last since installed actual");

    private static HashSet<string> Open { get; } = Words(
        "open new planned released scheduled pending confirmed firm active ready idle available up online offen freigegeben");

    public static bool IsStatus(string cell) => Closed.Contains(cell) || Started.Contains(cell) || Open.Contains(cell);
}
