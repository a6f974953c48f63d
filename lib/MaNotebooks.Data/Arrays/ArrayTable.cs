namespace MaNotebooks.Data;

/// <summary>A file of arrays as a table: each array is a column, and each value a row.</summary>
internal sealed class ArrayTable : Table
{
    private const int MostListed = 20;
    private readonly ArraySet file;
    private readonly NamedArray[] arrays;
    private readonly ColumnName[] names;
    private readonly ColumnMap map;
    private NamedArray[] inUse = [];

    private ArrayTable(ArraySet file, NamedArray[] arrays, ColumnMap map)
        : base(file.Path, [.. arrays.Select(array => array.Name)])
    {
        (this.file, this.arrays, this.map) = (file, arrays, map);
        Notes = [.. file.Notes];
        names = ArrayNames.Of(arrays);
    }

    public override string Noun => "array";

    private IEnumerable<string> Others => file.Others.Select(other => $"{Quote(other.Name)} ({other.Kind})");

    public static ArrayTable Of(ArraySet file, ColumnMap map)
    {
        var table = new ArrayTable(file, ArrayColumns.Of(file, map), map);
        string others = string.Join(", ", table.Others.Take(MostListed));
        if (file.Arrays.Count == 0)
        {
            string instead = others == "" ? "" : $", only {others}";
            throw new InputFileException(file.Path, null,
                $"it holds no array of numbers{instead}. Save the positions and values as plain arrays.");
        }

        if (others != "")
            table.Notes.Add($"not read: {others}.");
        return table;
    }

    public override ColumnName Meaning(int column) => names[column];

    public override bool IsComplex(int column) => arrays[column] is { Imaginary: not null, Whole: null };

    /// <summary>An array that was cut into columns is spoken of by those, and any other as a whole.</summary>
    public override bool IsWorthNoting(int column)
    {
        bool IsCut(NamedArray whole) => inUse.Any(used => used.Whole == whole);
        return arrays[column].Whole is { } whole ? IsCut(whole) : !IsCut(arrays[column]);
    }

    public override IEnumerable<string> Contents() => file.Arrays
        .Select(array => $"{Quote(array.Name)} ({array.Size}{(array.Imaginary is null ? "" : ", complex")})")
        .Concat(Others);

    public override IEnumerable<string> Guess(IReadOnlyList<ColumnName> names) => ArrayGuess.For(this, arrays, names);

    public override IEnumerable<IRow> Rows(IReadOnlyDictionary<int, Role> used)
    {
        inUse = [.. used.Keys.Select(column => arrays[column])];
        foreach (var (column, role) in used)
        {
            bool isOverruled = map.Entries.Any(entry => entry.Name.Role == role && entry.Name.Unit != "");
            if (!isOverruled && ArrayUnits.Problem(arrays[column], role) is { } problem)
                throw new InputFileException(Path, null, problem);
        }

        NamedArray values = Frame(used);
        var grid = ArrayGrid.Find(file, arrays, values, used, map.RowsAreX) ?? throw Misfit(values, used);
        IsInOrder = grid.IsInOrder;
        Notes.AddRange(grid.Notes());
        return grid.Rows;
    }

    private static string Quote(string name) => InputFileException.Quote(name);

    // The array that has a number for every row. Even if only positions are wanted, the values tell axes from a list.
    private NamedArray Frame(IReadOnlyDictionary<int, Role> used)
    {
        int[] values = [.. used.Keys.Where(column => used[column].IsValue())];
        var unusedValues = Enumerable.Range(0, arrays.Length).Where(i => IsComplex(i) || names[i].Role.IsValue());
        int[] candidates = values.Length > 0 ? values : [.. used.Keys, .. unusedValues];
        return candidates.Select(column => arrays[column]).MaxBy(array => array.Length)!;
    }

    private InputFileException Misfit(NamedArray values, IReadOnlyDictionary<int, Role> used)
    {
        var others = used.Where(column => arrays[column.Key] != values)
            .Select(column => $"{column.Value.Key()} is {Quote(Header[column.Key])} ({arrays[column.Key].Size})");
        var cuts = used.Where(one => one.Value.IsValue()).Select(one => $"{one.Value.Key()}={Header[one.Key]}:1");
        string cut = values is { Imaginary: null, Shape: [.., 2] } && used.Values.Contains(Role.Literal)
            ? $"re={values.Name}:1,im={values.Name}:2"
            : string.Join(',', cuts.DefaultIfEmpty($"h={values.Name}:1"));
        return new InputFileException(Path, null,
            $"the arrays' sizes do not fit {Quote(values.Name)} ({values.Size}): {string.Join(", ", others)}. "
            + "Each of its dimensions needs a position or a frequency of that length. Name one with --columns, "
            + $"such as freq=NAME; leave one out, as in freq=none; or take one column or component, as in {cut}.\n"
            + $"Its arrays: {string.Join(", ", Contents().Take(MostListed))}.");
    }
}
