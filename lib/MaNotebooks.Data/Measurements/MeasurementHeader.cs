namespace MaNotebooks.Data;

/// <summary>The header of a measurement file, with what each column means.</summary>
internal sealed class MeasurementHeader
{
    public MeasurementHeader(string path)
    {
        Table = new TextTable(path, cell => ColumnName.Parse(cell) is { Role: not (Role.Other or Role.Constant) } name
            && (name.HasKnownUnit || name.Unit.Length < 9), "tx_x,tx_y,rx_x,rx_y,re,im");
        Names = [.. Table.Header.Select(ColumnName.Parse)];

        // Some programs put the units in a row of their own.
        var (line, cells) = Table.Rows([]).FirstOrDefault();
        ColumnName?[] withUnits = [.. Names.Select((name, i) => name.WithUnit(cells?.ElementAtOrDefault(i) ?? ""))];
        if (cells is not null && !cells.Any(cell => cell.Any(char.IsAsciiDigit)) && withUnits.All(name => name is not null))
            (Names, UnitsLine) = ([.. withUnits.OfType<ColumnName>()], line);
    }

    public TextTable Table { get; }

    public ColumnName[] Names { get; }

    /// <summary>The line of a row of units under the header, if there is one.</summary>
    public int? UnitsLine { get; }

    /// <summary>The one column with a role, if there is any.</summary>
    public int? Find(Role role)
    {
        int[] named = [.. Enumerable.Range(0, Names.Length).Where(i => Names[i].Role == role)],
            understood = [.. named.Where(i => Names[i].HasKnownUnit)];
        return understood switch
        {
            [var only] => only,
            [var first, var second, ..] => throw Fault($"columns {Quote(first)} and {Quote(second)} name the same thing. Remove or rename one."),
            _ when named.Length > 0 => throw Fault($"the unit of column {Quote(named[0])} is not known. Use mm, cm, m, um, in or wavelengths for positions, dB or none for a magnitude, and deg or rad for a phase."),
            _ => null,
        };
    }

    public string Quote(int column) => InputFileException.Quote(Table.Header[column]);

    public InputFileException Fault(string problem) => Table.Fault(Table.HeaderLine, problem);
}
