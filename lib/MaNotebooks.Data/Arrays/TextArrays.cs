namespace MaNotebooks.Data;

/// <summary>Makes arrays of a text's numbers, so that axes which the text lacks can be given for them.</summary>
internal static class TextArrays
{
    /// <summary>The table itself, unless --columns gives an axis for it.</summary>
    public static Table IfAxesAreGiven(Table table, ColumnMap map)
    {
        // In a table that lists files, an axis of frequencies is meant for those files.
        bool listsFiles = table.Sample is [.., var last] && table.Header.Where((_, i) => last.Text(i) is var cell
            && FileFormats.IsNamedAsData(cell)).Any();
        bool IsAxis(string target) => ArrayColumns.IsAxis(target) && !table.Header.Contains(target);
        return listsFiles || !map.Entries.Any(entry => IsAxis(entry.Target)) ? table : ArrayTable.Of(Of(table), map);
    }

    private static ArraySet Of(Table table)
    {
        // A row with no digits above the numbers holds their units.
        int[] all = [.. Enumerable.Range(0, table.Header.Count).Where(i => !table.IsFromTitle(i))];
        IRow? units = table.Sample.Take(1).FirstOrDefault(row => !all.Any(i => row.Text(i).Any(char.IsAsciiDigit)));
        IRow? first = table.Sample.ElementAtOrDefault(units is null ? 0 : 1);
        int[] numeric = [.. all.Where(i => first is not null && HoldsNumber(first, i))];
        List<Complex> cells = [];
        foreach (IRow row in table.Rows(numeric.ToDictionary(i => i, _ => Role.Other)).Skip(units is null ? 0 : 1))
            cells.AddRange(all.Select(i => numeric.Contains(i) ? row.Literal(i) : double.NaN));

        // With no header the numbers are one matrix, whose columns still go by number.
        var arrays = new ArraySet(table.Path) { Notes = table.Notes };
        var title = new ArrayAttributes { Texts = { ["frequency"] = TitleFrequency(table, first) } };
        int rows = cells.Count / all.Length;
        if (table.Header is ["1", ..])
        {
            arrays.Add(ArrayOf("numbers", [rows, all.Length], cells) with { Attributes = title });
            return arrays;
        }

        foreach (int column in all)
        {
            var attributes = new ArrayAttributes(title);
            string unit = units?.Text(column) ?? table.UnitInCells(column);
            string inTitle = table.Meaning(column) is { Unit: "" } name ? table.Headings?.UnitOf(name.Role) ?? "" : "";
            attributes.Texts["units"] = unit == "" ? inTitle : unit;
            NamedArray array =
                ArrayOf(table.Header[column], [rows], [.. cells.Where((_, i) => i % all.Length == column)]);
            arrays.Add(array with { Attributes = attributes });
        }

        return arrays;
    }

    private static string TitleFrequency(Table table, IRow? row) =>
        table.Header.Count - 1 is var last && table.IsFromTitle(last) ? row?.Text(last) ?? "" : "";

    private static NamedArray ArrayOf(string name, int[] shape, List<Complex> cells) =>
        NamedArray.Of(name, shape, firstIsFastest: false, [.. cells.Select(cell => cell.Real)],
            cells.Exists(cell => cell.Imaginary != 0) ? [.. cells.Select(cell => cell.Imaginary)] : null);

    private static bool HoldsNumber(IRow row, int column)
    {
        try
        {
            return row.Text(column) != "" && Complex.IsFinite(row.Literal(column));
        }
        catch (InputFileException)
        {
            return false;
        }
    }
}
