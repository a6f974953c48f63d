namespace MaNotebooks.Data;

/// <summary>
/// What every format yields: named columns. What they mean is for <see cref="MeasurementHeader"/> to say.
/// </summary>
internal abstract class Table(string path, IReadOnlyList<string> header)
{
    private const int SampleRows = 200;

    public string Path => path;

    public IReadOnlyList<string> Header => header;

    /// <summary>The line that names the columns, if the format has lines.</summary>
    public virtual int? HeaderLine => null;

    /// <summary>What this format calls a column.</summary>
    public virtual string Noun => "column";

    /// <summary>What the reader passed over or had to assume.</summary>
    public List<string> Notes { get; init; } = [];

    /// <summary>
    /// False for a matrix, whose values need not be stored as they were measured. Known once rows are read.
    /// </summary>
    public bool IsInOrder { get; protected set; } = true;

    /// <summary>The rows, in which at least the used columns can be read.</summary>
    public abstract IEnumerable<IRow> Rows(IReadOnlyDictionary<int, Role> used);

    /// <summary>The rows, in which any cell may be missing. Empty if the format has no text to look at.</summary>
    public virtual IEnumerable<IRow> AllRows => [];

    /// <summary>The first of <see cref="AllRows"/>.</summary>
    public IReadOnlyList<IRow> Sample => field ??= [.. AllRows.Take(SampleRows)];

    /// <summary>What a column holds, to go by its name.</summary>
    public virtual ColumnName Meaning(int column) => ColumnName.Parse(Header[column]);

    /// <summary>The unit of length that the file gives for all its positions, if it gives one.</summary>
    public virtual LengthUnit? StatedUnit => null;

    /// <summary>What the lines above the rows say of them, if the format has lines.</summary>
    public Headings? Headings { get; init; }

    /// <summary>The unit that a column's cells carry, as "12.5 mm" does; empty if they carry none.</summary>
    public virtual string UnitInCells(int column) => "";

    /// <summary>Whether a column stands for a setting that is written above the rows.</summary>
    public virtual bool IsFromTitle(int column) => false;

    /// <summary>Whether two columns are known to be the same in every row.</summary>
    public virtual bool AreSame(int first, int second) => false;

    /// <summary>Whether to tell the user if a column is not used.</summary>
    public virtual bool IsWorthNoting(int column) => Header[column] != "";

    /// <summary>Whether the format itself says that a column holds complex numbers.</summary>
    public virtual bool IsComplex(int column) => false;

    /// <summary>What the file holds, for someone who must say which column is what.</summary>
    public virtual IEnumerable<string> Contents() =>
        Header.Select((name, i) => name == Invariant($"{i + 1}") ? name
            : Invariant($"{i + 1} {InputFileException.Quote(name)}"));

    /// <summary>Each line of --columns that fits the data, for what the names leave open.</summary>
    public virtual IEnumerable<string> Guess(IReadOnlyList<ColumnName> names) => ColumnGuess.For(this, names);
}

/// <summary>One row of a <see cref="Table"/>. A cell that is not what is asked for is refused by its place.</summary>
internal interface IRow
{
    Origin Origin { get; }

    double Real(int column);

    Complex Literal(int column);

    /// <summary>The cell as it was written; empty if it is missing or was never text.</summary>
    string Text(int column);

    /// <summary>The cell's number, or NaN if it holds none.</summary>
    double RealOrNaN(int column);

    /// <summary>NaN for a cell that was left blank, or says so in words. Digits and formulas must be numbers.</summary>
    double RealOrBlank(int column) =>
        Text(column).Any(c => char.IsDigit(c) || c == '=') ? Real(column) : RealOrNaN(column);
}
