namespace MaNotebooks.Data;

/// <summary>
/// Guesses from a table's numbers what its unnamed columns hold. A guess is only ever shown, never used. Each is a
/// line of --columns. One alone has passed every test; of several, the data do not say which is right.
/// </summary>
internal static class ColumnGuess
{
    /// <summary>Stands for the positions of a file that has none.</summary>
    public const string Ranges = "rx_x=FIRST:STEP:LAST,rx_y=FIRST:STEP:LAST";

    public const int MostRows = 5000;
    private const int MostColumns = 64, MostChoices = 12;

    public static IEnumerable<string> For(Table table, IReadOnlyList<ColumnName> names)
    {
        int[] shown = [.. Enumerable.Range(0, names.Count).Where(i => table.Header[i] != "").Take(MostColumns)];
        Complex[] NumbersIn(IRow row) => [.. shown.Select(column => NumberIn(row, column))];
        Complex[][] rows = [.. table.AllRows.Take(MostRows).Select(NumbersIn)];
        if (rows.Length == 0)
            return [];
        SampledColumn[] columns = [.. shown.Select((column, i) =>
            new SampledColumn(Target(table, column), names[column], [.. rows.Select(row => row[i])]))];
        bool ListsFiles(int i) =>
            names[i].Role == Role.Other && TouchstoneReader.HasExtension(table.Sample[^1].Text(i));
        if (shown.Where(ListsFiles).ToArray() is [var files])
            return For(columns, needsValues: false).Select(line => $"{line},file={Target(table, files)}");
        return For(columns, needsValues: !HasValues(names) && names.All(name => name.Role != Role.File));
    }

    public static IEnumerable<string> For(SampledColumn[] columns, bool needsValues)
    {
        columns = [.. columns.Where(column => column.IsNumeric)];
        SampledColumn? tones = columns.FirstOrDefault(column => column.Name.Role == Role.Frequency)
            ?? columns.FirstOrDefault(column => column is { Name.Role: Role.Other, IsRadio: true, IsClock: false });
        string[] frequency = tones is { Name.Role: Role.Other } ? [tones.As("freq")] : [];
        if (tones is not null)
            columns = [.. columns.Select(column => AtFirstTone(column, tones)).Where(column => column.IsNumeric)];

        SampledColumn[] open = [.. columns.Where(column => column.IsOpen(toValues: needsValues))];
        SampledColumn[] named = [.. columns.Where(column => column.Name.Role <= Role.Z)];
        SampledColumn[] parts = [.. columns.Where(column => column.Name.Role.IsValue())];
        if (needsValues && named.Length == 0 && columns.Length > 2 && columns.All(column => column.IsComplex))
            return [Ranges];

        List<string> unsure = [];
        foreach (SampledColumn[] axes in AxesAmong(open, named.Length, needsValues))
        {
            string[] start = [.. axes.Zip(Keys(named, axes.Length), (axis, key) => axis.As(key)), .. frequency];
            if (!needsValues)
            {
                bool fits = axes.All(axis => axis.Repeats)
                    || ValueGuess.Among(parts).Take(1).All(value => value.IsSmoothOver([.. named, .. axes]));
                return fits && start.Length > 0 ? [string.Join(',', start)] : [];
            }

            ValueGuess[] values = ValueGuess.Among([.. open.Except(axes).Where(rest => !rest.Repeats)]);
            string[] lines = [.. values.Select(value => string.Join(',', start.Append(value.Entries)))];
            if (values.Any(value => value.IsSmoothOver([.. named, .. axes])))
                return lines;
            if (lines.Length > 1 && axes.All(axis => axis.Repeats))
                unsure.AddRange(lines);
        }

        return unsure;
    }

    /// <summary>A column's name if --columns can find it by that, else its number.</summary>
    public static string Target(Table table, int column)
    {
        string name = table.Header[column];
        bool isPlain = name.Length is > 0 and < 40 && !name.Any(c => char.IsControl(c) || ",=\"$`\\!".Contains(c));
        return isPlain && ColumnMap.Find(name, table.Header).SequenceEqual([column]) ? name : Invariant($"{column + 1}");
    }

    /// <summary>Entries as they are typed in a shell.</summary>
    public static string Flag(IEnumerable<string> entries)
    {
        string line = string.Join(',', entries);
        bool isPlain = line.All(c => char.IsLetterOrDigit(c) || "_=,.:-".Contains(c));
        return isPlain ? $"--columns {line}" : $"--columns \"{line}\"";
    }

    public static string Choices(IEnumerable<string> flags) =>
        string.Concat(flags.Take(MostChoices).Select(flag => $"\n  {flag}"));

    /// <summary>Whether the names already give a whole value.</summary>
    public static bool HasValues(IReadOnlyList<ColumnName> names)
    {
        bool Has(Role role) => names.Any(name => name.Role == role);

        // "Betrag [dB]" is not known to belong with a plain "Phase".
        static bool Pair(ColumnName size, ColumnName phase) => size.Of == phase.Of || size.IsGiven || phase.IsGiven
            || ColumnName.IsParameter(size.Of + phase.Of);
        bool hasPolar = names.Where(name => name.Role == Role.Magnitude)
            .Any(size => names.Any(phase => phase.Role == Role.Phase && Pair(size, phase)));
        return Has(Role.Literal) || (Has(Role.Real) && Has(Role.Imaginary)) || hasPolar;
    }

    private static string[] Keys(SampledColumn[] named, int count) =>
        named is [var only] ? [only.Name.Role.Axis() == 0 ? "rx_y" : "rx_x"]
        : count == 4 ? ["tx_x", "tx_y", "rx_x", "rx_y"]
        : ["rx_x", "rx_y"];

    // The columns that may complete the positions: a grid's, else the first ones.
    private static IEnumerable<SampledColumn[]> AxesAmong(SampledColumn[] open, int named, bool needsValues)
    {
        if (named >= 2)
            return [[]];
        int[] counts = named == 1 ? [1] : [2, 4];
        SampledColumn[] real = [.. open.Where(column => column is { IsComplex: false, Name.Role: Role.Other })];
        SampledColumn[] grid = [.. real.Where(column => column is { Repeats: true, HasEqualSteps: true })];

        // A grid's indices run in step with its coordinates, so that neither can be told for the positions.
        static int Places(SampledColumn a, SampledColumn b) => a.Values.Zip(b.Values).Distinct().Count();
        if (grid.Any(a => grid.Any(b => a != b && Places(a, b) == a.Values.Distinct().Count())))
            return [];
        if (named == 0 && grid is [var x, var y, ..] && Places(x, y) == x.Values.Length)
            return [[x, y]];
        if (grid.Length > 1)
            return counts.Contains(grid.Length) ? [grid] : [];
        return counts.Where(count => needsValues ? real.Length >= count : real.Length == count)
            .Select(count => real[..count])
            .Where(axes => axes.All(axis => axis.IsEven));
    }

    private static SampledColumn AtFirstTone(SampledColumn column, SampledColumn tones) =>
        new(column.Target, column.Name, [.. column.Values.Where((_, row) => tones.Values[row] == tones.Numbers[0])]);

    private static Complex NumberIn(IRow row, int column)
    {
        try
        {
            return row.Text(column).TrimEnd(')') is [.., >= '0' and <= '9', 'i' or 'j'] ? row.Literal(column)
                : row.RealOrNaN(column);
        }
        catch (InputFileException)
        {
            return Complex.NaN;
        }
    }
}
