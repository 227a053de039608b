namespace OptRec.Readers.Cells;

/// <summary>The words by which headings say what a column holds. A heading that has none of them decides nothing.</summary>
internal static class Vocabulary
{
    private static readonly HashSet<string> Known = [];

    public static IReadOnlySet<string> All => Known;

    public static IReadOnlySet<string> From { get; } = Words(
        "from source src origin previous prev predecessor pred preceding prior before current old outgoing");

    public static IReadOnlySet<string> To { get; } = Words(
        "to target tgt dest dst destination next successor succ succeeding following subsequent after new incoming");

    public static IReadOnlySet<string> FromAbroad { get; } = Words(
        "von vorgänger vorher fra från van de desde origen origem origine anterior précédent из с");

    public static IReadOnlySet<string> ToAbroad { get; } = Words(
        "nach zu auf nachfolger nachher til till naar vers à hacia hasta para destino destinazione siguiente suivant на в");

    public static IReadOnlySet<string> Time { get; } = Words(
        "time times duration dur minutes minute min mins hours hrs hr seconds sec secs zeit dauer minuten stunden rüstzeit umrüstzeit "
        + "bearbeitungszeit laufzeit tiempo tempo temps durée duracion duración duração durata tid tijd minutos horas время");

    public static IReadOnlySet<string> Setup { get; } = Words("setup setups changeover changeovers switch transition cleaning co");

    /// <summary>What a table may hold in place of times.</summary>
    public static IReadOnlySet<string> OtherMeasure { get; } = Words(
        "cost costs kosten price penalty distance dist km weight value loss waste");

    public static IReadOnlySet<string> Running { get; } = Words("processing process proc run running production machining");

    /// <summary>Times of an order other than its processing.</summary>
    public static IReadOnlySet<string> Moment { get; } = Words(
        "start begin end finish completion lead arrival created creation entry date datum fecha timestamp stamp wait waiting idle slack "
        + "shelf valid effective updated modified");

    public static IReadOnlySet<string> Due { get; } = Words(
        "due deadline delivery required needed termin liefertermin fällig entrega échéance");

    public static IReadOnlySet<string> Release { get; } = Words("release ready earliest available");

    public static IReadOnlySet<string> Precedence { get; } = Words("predecessor predecessors precedence precedes depends dependency after");

    public static IReadOnlySet<string> Rate { get; } = Words("per each cycle takt rate speed piece");

    public static IReadOnlySet<string> Quantity { get; } = Words(
        "quantity qty amount count units pieces pcs volume demand size cases kg menge cantidad quantité");

    public static IReadOnlySet<string> Priority { get; } = Words("priority prio weight rank urgency");

    public static IReadOnlySet<string> Product { get; } = Words(
        "product products sku item material article part produkt artikel producto produit produto");

    public static IReadOnlySet<string> Family { get; } = Words(
        "family group type class category colour color flavour flavor recipe grade format");

    public static IReadOnlySet<string> Order { get; } = Words("order orders wo po auftrag pedido commande");

    public static IReadOnlySet<string> Job { get; } = Words("job jobs batch lot task");

    public static IReadOnlySet<string> Name { get; } = Words("id name label no nr number code index key kode");

    public static IReadOnlySet<string> Machine { get; } = Words(
        "machine line resource workcenter workcentre center centre station equipment plant maschine linie");

    public static IReadOnlySet<string> Unit { get; } = Words("unit uom einheit unidad unité");

    public static IReadOnlySet<string> Note { get; } = Words(
        "note notes comment comments remark remarks description desc unnamed info status customer bemerkung bemerkungen kommentar");

    public static IReadOnlySet<string> Total { get; } = Words("total totals subtotal sum summe gesamt summa suma totale totaal итого");

    public static IReadOnlySet<string> Statistic { get; } = Words("average avg mean median min max minimum maximum all mittelwert");

    public static IReadOnlySet<string> RowAxis { get; } = Words("row rows zeile zeilen");

    public static IReadOnlySet<string> ColumnAxis { get; } = Words("column columns col cols spalte spalten");

    /// <summary>Small words that may stand in a caption without changing it.</summary>
    public static IReadOnlySet<string> Filler { get; } = Words("the in of is are change changing changed going state node matrix grand");

    public static bool IsFrom(string word) => From.Contains(word) || FromAbroad.Contains(word);

    public static bool IsTo(string word) => To.Contains(word) || ToAbroad.Contains(word);

    private static HashSet<string> Words(string list)
    {
        HashSet<string> words = [.. list.Split(' ')];
        Known.UnionWith(words);
        return words;
    }
}
