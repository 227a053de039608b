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
        "due deadline delivery required needed termin liefertermin fällig fälligkeit entrega échéance");

    /// <summary>What stands for the due date in a list that has none by that name.</summary>
    public static IReadOnlySet<string> Promise { get; } = Words(
        "ship shipping dispatch promise promised requested need commit committed lieferdatum fälligkeitsdatum lieferung endtermin frist "
        + "wunschtermin vencimiento plazo prazo livraison délai consegna scadenza leverdatum leveringsdato срок 納期 交期");

    public static IReadOnlySet<string> Date { get; } = Words("date dates datum fecha data dato timestamp stamp дата");

    public static IReadOnlySet<string> Day { get; } = Words("day tag día dia jour");

    public static IReadOnlySet<string> Week { get; } = Words("week weeks wk kw cw woche semana semaine");

    public static IReadOnlySet<string> Clock { get; } = Words("clock uhrzeit hora heure");

    public static IReadOnlySet<string> Finish { get; } = Words("end finish completion until");

    public static IReadOnlySet<string> Arrival { get; } = Words(
        "arrival arrives eta freigabe frühester verfügbar disponible liberación llegada");

    public static IReadOnlySet<string> Cycle { get; } = Words("cycle takt ciclo zyklus zykluszeit taktzeit stückzeit unitario unitaire");

    public static IReadOnlySet<string> Speed { get; } = Words("rate speed throughput leistung velocidad velocidade tasa cadence");

    /// <summary>What else may be given per hour, or as a rate.</summary>
    public static IReadOnlySet<string> OtherRate { get; } = Words("scrap defect reject yield fill labor labour wage energy tax fee");

    public static IReadOnlySet<string> Penalty { get; } = Words("penalty penalties fine importance strafe pénalité penalización");

    public static IReadOnlySet<string> Release { get; } = Words("release ready earliest available");

    public static IReadOnlySet<string> Precedence { get; } = Words("predecessor predecessors precedence precedes depends dependency after");

    public static IReadOnlySet<string> Rate { get; } = Words("per each piece pieza pièce stück").Union(Cycle).Union(Speed).ToHashSet();

    public static IReadOnlySet<string> Quantity { get; } = Words(
        "quantity qty amount count units pieces pcs volume demand size cases kg menge cantidad quantité quantidade quantità stückzahl "
        + "anzahl");

    public static IReadOnlySet<string> Priority { get; } = Words("priority prio weight rank urgency priorität prioridad priorité");

    public static IReadOnlySet<string> Product { get; } = Words(
        "product products sku item material article part produkt artikel producto produit produto");

    public static IReadOnlySet<string> Family { get; } = Words(
        "family group type class category colour color flavour flavor recipe grade format");

    public static IReadOnlySet<string> Order { get; } = Words("order orders wo po auftrag pedido commande");

    public static IReadOnlySet<string> Job { get; } = Words("job jobs batch lot task");

    public static IReadOnlySet<string> Name { get; } = Words("id name label no nr number code index key kode");

    public static IReadOnlySet<string> Machine { get; } = Words(
        "machine machines line lines resource workcenter workcentre center centre station equipment plant maschine linie "
        + "maschinen linien anlage arbeitsplatz máquina maquina línea linea ligne linha macchina");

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
