using System.Collections;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.Data.Analysis;

namespace MaNotebooks.Display;

/// <summary>What a notebook shows when a cell ends in one of the library's values, or in a list of them.</summary>
internal static class ShortDisplays
{
    private const string PlainText = "text/plain", Markup = "text/html";

    /// <summary>The last formatter of a type is the preferred one. The kernel uses the other inside tuples and objects.</summary>
    public static void Register(Action<Type, string, Func<object, string>> register)
    {
        void WithTable<T>(Func<T, DataFrame> table) =>
            register(typeof(T), Markup, value => Html.Paragraph(OneLine.Of(value)) + Html.Table(table((T)value)));
        void AsMarkup<T>(Func<T, string> html) => register(typeof(T), Markup, value => html((T)value));

        // The runtime would take an array of integers for a list of any enum.
        foreach (Type type in OneLine.Types.Where(type => !type.IsEnum))
        {
            Type list = typeof(IEnumerable<>).MakeGenericType(type);
            register(list, PlainText, value => ListDisplay.Size(type, (IEnumerable)value));
            register(list, Markup, value => ListDisplay.ToHtml(type, (IEnumerable)value));
        }

        foreach (Type type in OneLine.Types)
        {
            register(type, Markup, value => Html.Escape(OneLine.Of(value)));
            register(type, PlainText, OneLine.Of);
        }

        AsMarkup<DataFrame>(Html.Table);
        AsMarkup<ResultTable>(table => Html.Table(table.ToDataFrame()));
        AsMarkup<Vector<double>>(MatrixDisplay.ToHtml);
        AsMarkup<Vector<Complex>>(MatrixDisplay.ToHtml);
        AsMarkup<Matrix<double>>(MatrixDisplay.ToHtml);
        AsMarkup<Matrix<Complex>>(MatrixDisplay.ToHtml);
        AsMarkup<IEnumerable<Complex>>(MatrixDisplay.ToHtml);
        AsMarkup<Assessment>(Summary);
        WithTable<OmpResult>(Tables.Of);
        WithTable<StrcsResult>(Steps);
    }

    private static string Summary(Assessment assessment)
    {
        var figures = Report.Summary(assessment, new Measurements(assessment.Pilots));
        DataFrame table = Tables.From(figures, ("result", row => row.Name), ("value", row => row.Value));
        return Html.Table(table) + string.Concat(assessment.Warnings.Select(warning => Html.Paragraph($"Warning: {warning}")));
    }

    private static DataFrame Steps(StrcsResult result)
    {
        var steps = new ResultTable("step", "result");
        steps.Add("1. departures (θ, φ)", string.Join(", ", result.Departures.Angles));
        steps.Add("2. arrivals (θ, φ)", string.Join(", ", result.Arrivals.Angles));
        steps.Add("3. extra pairs", result.Design is null ? "recorded beforehand" : OneLine.Of(result.Design));
        return steps.ToDataFrame();
    }
}
