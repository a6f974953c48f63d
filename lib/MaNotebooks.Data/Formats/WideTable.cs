using System.Globalization;
using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>
/// A sweep with one row a position and columns for each tone, such as "re 27.8GHz", seen as one row a tone. The first
/// tone's columns keep their places and stand for all, and a frequency column is added at the end.
/// </summary>
internal sealed partial class WideTable : Table
{
    private readonly Table wide;
    private readonly Tone[] tones;

    private WideTable(Table wide, string[] header, Tone[] tones) : base(wide.Path, header)
    {
        (this.wide, this.tones) = (wide, tones);
        (Notes, Headings) = (wide.Notes, wide.Headings);
    }

    public override int? HeaderLine => wide.HeaderLine;

    public override IEnumerable<IRow> AllRows => wide.AllRows;

    public override LengthUnit? StatedUnit => wide.StatedUnit;

    /// <summary>Null unless the values are only in columns that name a frequency, with the same ones for each.</summary>
    /// <param name="wide">The table.</param>
    /// <param name="title">The lines above it, where a legend may say what a tone's two columns are.</param>
    public static WideTable? From(Table wide, string[] title)
    {
        var cells = wide.Header.Select(Split).ToArray();
        Tone[] tones = [.. Enumerable.Range(0, cells.Length)
            .Where(i => cells[i].Hertz > 0)
            .GroupBy(i => cells[i].Hertz, (hertz, columns) => new Tone(hertz, [.. columns]))];
        var plainRoles = cells.Where(cell => cell.Hertz == 0).Select(cell => ColumnName.Parse(cell.Name).Role);
        if (tones.Length == 0 || plainRoles.Any(role => role is Role.Imaginary or Role.Literal or Role.Phase))
            return null;
        IEnumerable<string> NamesOf(Tone tone) => tone.Columns.Select(i => cells[i].Name);
        if (tones.Any(tone => !NamesOf(tone).SequenceEqual(NamesOf(tones[0]))))
            return null;

        // Two columns that give only their frequency could be re and im, or magnitude and phase.
        bool areParts = tones[0].Columns is [var re, var im] && NamesOf(tones[0]).All(name => name == "")
            && !title.Any(Polar().IsMatch) && (title.Any(RealThenImaginary().IsMatch) || AreSigned(wide, re, im));
        if (areParts)
            wide.Notes.Add("each frequency's two columns were taken as re and im, unless --columns says otherwise.");
        string NameOf(int i) => cells[i] switch
        {
            (0, var name) => ColumnName.Parse(name).Role == Role.Frequency ? "" : name,
            _ when !tones[0].Columns.Contains(i) => "",
            (_, "") when areParts => i == tones[0].Columns[0] ? "re" : "im",
            (_, "") => tones[0].Columns.Length == 1 ? "h" : wide.Header[i],
            var (_, name) => name,
        };

        // COMSOL writes "freq=28" in the study's own unit, which is then found as any bare column's is.
        string frequency = tones[0].Hertz < Hertz.LeastBare ? "freq" : "header's frequency (Hz)";
        return new WideTable(wide, [.. Enumerable.Range(0, cells.Length).Select(NameOf), frequency], tones);
    }

    public override string UnitInCells(int column) => wide.UnitInCells(column);

    public override IEnumerable<string> Contents() =>
        base.Contents().Where((_, i) => Header[i] != "").SkipLast(1)
            .Append(tones.Length == 1 ? "at one tone" : Invariant($"and so on for {tones.Length} tones"));

    public override IEnumerable<IRow> Rows(IReadOnlyDictionary<int, Role> used)
    {
        int frequencyColumn = Header.Count - 1;
        var needed = used.Where(column => column.Key != frequencyColumn).ToDictionary();
        foreach (int column in tones.SelectMany(tone => tone.Columns))
            needed.TryAdd(column, Role.Other);

        // A column of any tone stands for its like in every tone.
        int[] places = [.. Header.Select((_, column) => tones.Max(tone => Array.IndexOf(tone.Columns, column)))];
        return wide.Rows(needed).SelectMany(row => tones.Select(tone => new Row(row, places, tone, frequencyColumn)));
    }

    // Two columns that both change sign, and fit no magnitude and phase, can only be real and imaginary parts.
    private static bool AreSigned(Table wide, params int[] pair)
    {
        SampledColumn[] columns = [.. pair.Select(i =>
            new SampledColumn("", ColumnName.Other, [.. wide.Sample.Select(row => (Complex)row.RealOrNaN(i))]))];
        return columns.All(column => column.Numbers.Any(x => x < 0) && column.Numbers.Any(x => x > 0))
            && wide.Sample.Count >= SampledColumn.FewestToJudge
            && ValueGuess.Among(columns) is [{ Entries: ['r', 'e', ..] }];
    }

    /// <summary>The frequency in a name, or zero, and the rest of the name.</summary>
    public static (double Hertz, string Name) Split(string cell)
    {
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double bare))
            return bare >= Hertz.LeastBare && double.IsFinite(bare) ? (bare, "") : (0, cell);
        Match frequency = NamedFrequency().Match(cell);
        string written = frequency.Groups["f"].Value.Replace('p', '.').Replace("_", "");
        if ((Hertz.Parse(written) ?? Hertz.Parse($"{written} Hz")) is not { } hertz)
            return (0, cell);
        string rest = cell.Remove(frequency.Index, frequency.Length).Replace("()", "").Replace("[]", "");
        return (hertz, rest.Trim(' ', '_', '@', '-'));
    }

    [GeneratedRegex(@"(?:(?<![a-z])f(?:req)?=?|(?<![a-z\d.]))(?<f>\d+(?:[.,p]\d+)?(?:e\+?\d+)?[ _]?[kmgt]?hz)"
        + @"|freq=(?<f>[\d.]+(?:e\+?\d+)?)", RegexOptions.IgnoreCase)]
    private static partial Regex NamedFrequency();

    [GeneratedRegex(@"\bre(?:al)?\b.{1,40}\bim(?:ag(?:inary)?)?\b", RegexOptions.IgnoreCase)]
    private static partial Regex RealThenImaginary();

    [GeneratedRegex(@"\b(?:mag(?:nitude)?|amp(?:litude)?|db)\b.{1,40}\b(?:phase|angle)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Polar();

    private sealed record Tone(double Hertz, int[] Columns);

    private sealed record Row(IRow Wide, int[] Places, Tone Tone, int FrequencyColumn) : IRow
    {
        public Origin Origin => Wide.Origin;

        public double Real(int column) => column == FrequencyColumn ? Tone.Hertz : Wide.Real(Moved(column));

        public Complex Literal(int column) => column == FrequencyColumn ? Tone.Hertz : Wide.Literal(Moved(column));

        public string Text(int column) => Wide.Text(Moved(column));

        public double RealOrNaN(int column) => column == FrequencyColumn ? Tone.Hertz : Wide.RealOrNaN(Moved(column));

        private int Moved(int column) => Places[column] >= 0 ? Tone.Columns[Places[column]] : column;
    }
}
