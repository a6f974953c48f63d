using Microsoft.Data.Analysis;

namespace MaNotebooks.Display;

/// <summary>A table that is filled one row at a time, as from a loop. A notebook shows it when it ends a cell.</summary>
/// <param name="headings">The columns' names. Numbers under a name that ends in "(dB)" are rounded to a tenth.</param>
public sealed class ResultTable(params string[] headings)
{
    private readonly List<object?[]> rows = [];

    /// <summary>Adds a row, with one value for each heading.</summary>
    public void Add(params object?[] values)
    {
        if (values.Length != headings.Length)
            throw new BadInputException($"A row needs {headings.Length} values, one for each of: {string.Join(", ", headings)}. It has {values.Length}.");
        rows.Add([.. values.Zip(headings, AsShown)]);
    }

    /// <summary>The same rows as a DataFrame, to filter, sort or save.</summary>
    public DataFrame ToDataFrame()
    {
        (string, Func<object?[], object?>) Column(string heading, int index) => (heading, row => row[index]);
        return Tables.From(rows, [.. headings.Select(Column)]);
    }

    private static object? AsShown(object? value, string heading) => value switch
    {
        double decibels when heading.EndsWith("(dB)", StringComparison.Ordinal) => Math.Round(decibels, 1),
        Complex number => NumberText.Exact(number) ?? NumberText.Of(number),
        _ => value,
    };
}
