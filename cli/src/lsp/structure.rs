//! Requests about a whole file: its outline, folds, colours and layout.

use ispl_core::service::{OutlineItem, TokenKind};
use lsp_types::{
    DocumentFormattingParams, DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, FoldingRange,
    FoldingRangeParams, Location, Position, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensLegend, SemanticTokensParams, SemanticTokensResult, SymbolInformation, SymbolKind, TextEdit,
};

use super::client::Client;
use super::file::File;
use super::server::Answer;

/// Only the protocol's own types, which every theme has colours for.
const TOKEN_TYPES: [(SemanticTokenType, &[TokenKind]); 13] = [
    (SemanticTokenType::CLASS, &[TokenKind::Agent]),
    (SemanticTokenType::VARIABLE, &[TokenKind::Variable, TokenKind::Constant]),
    (SemanticTokenType::ENUM_MEMBER, &[TokenKind::Value]),
    (SemanticTokenType::METHOD, &[TokenKind::Action]),
    (SemanticTokenType::PROPERTY, &[TokenKind::Proposition]),
    (SemanticTokenType::NAMESPACE, &[TokenKind::Group]),
    (SemanticTokenType::PARAMETER, &[TokenKind::LoopVariable]),
    (SemanticTokenType::TYPE_PARAMETER, &[TokenKind::FixpointVariable, TokenKind::StrategyVariable]),
    (SemanticTokenType::KEYWORD, &[TokenKind::Section, TokenKind::Keyword]),
    (SemanticTokenType::MACRO, &[TokenKind::Modality]),
    (SemanticTokenType::NUMBER, &[TokenKind::Literal]),
    (SemanticTokenType::OPERATOR, &[TokenKind::Operator]),
    (SemanticTokenType::COMMENT, &[TokenKind::Comment]),
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TOKEN_TYPES.into_iter().map(|(name, _)| name).collect(),
        token_modifiers: vec![SemanticTokenModifier::DECLARATION, SemanticTokenModifier::READONLY],
    }
}

pub fn tokens(file: &File, _: &Client, _: SemanticTokensParams) -> Answer<Option<SemanticTokensResult>> {
    let mut data: Vec<SemanticToken> = Vec::new();
    let mut previous = Position::default();
    for token in file.document.tokens() {
        let Some(token_type) = TOKEN_TYPES.iter().position(|(_, kinds)| kinds.contains(&token.kind)) else { continue };
        let start = file.position(token.from);
        data.push(SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.character - if start.line == previous.line { previous.character } else { 0 },
            length: (token.to - token.from) as u32,
            token_type: token_type as u32,
            // One bit for each modifier of the legend.
            token_modifiers_bitset: u32::from(token.declares) | u32::from(token.kind == TokenKind::Constant) << 1,
        });
        previous = start;
    }
    Ok(Some(SemanticTokens { result_id: None, data }.into()))
}

fn symbol_kind(kind: TokenKind) -> SymbolKind {
    match kind {
        TokenKind::Agent => SymbolKind::CLASS,
        TokenKind::Variable => SymbolKind::VARIABLE,
        TokenKind::Action => SymbolKind::METHOD,
        TokenKind::Proposition => SymbolKind::PROPERTY,
        TokenKind::Group => SymbolKind::NAMESPACE,
        TokenKind::Constant => SymbolKind::CONSTANT,
        _ => SymbolKind::MODULE,
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its old field")]
fn nested(file: &File, item: OutlineItem) -> DocumentSymbol {
    DocumentSymbol {
        name: item.name,
        detail: item.detail,
        kind: symbol_kind(item.kind),
        tags: None,
        deprecated: None,
        range: file.range(item.from, item.to),
        selection_range: file.range(item.selection.from, item.selection.to),
        children: Some(item.children.into_iter().map(|child| nested(file, child)).collect()),
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its old field")]
fn flatten(file: &File, items: &[OutlineItem], container: Option<&str>, into: &mut Vec<SymbolInformation>) {
    for item in items {
        into.push(SymbolInformation {
            name: item.name.clone(),
            kind: symbol_kind(item.kind),
            tags: None,
            deprecated: None,
            location: Location::new(file.uri.clone(), file.range(item.from, item.to)),
            container_name: container.map(str::to_owned),
        });
        flatten(file, &item.children, container.or(Some(&item.name)), into);
    }
}

pub fn symbols(file: &File, client: &Client, _: DocumentSymbolParams) -> Answer<Option<DocumentSymbolResponse>> {
    let outline = file.document.outline();
    if client.has_nested_symbols {
        return Ok(Some(DocumentSymbolResponse::Nested(outline.into_iter().map(|item| nested(file, item)).collect())));
    }
    let mut flat: Vec<SymbolInformation> = Vec::new();
    flatten(file, &outline, None, &mut flat);
    Ok(Some(DocumentSymbolResponse::Flat(flat)))
}

pub fn folds(file: &File, _: &Client, _: FoldingRangeParams) -> Answer<Option<Vec<FoldingRange>>> {
    let ranges = file.document.folds().into_iter().map(|fold| file.range(fold.from, fold.to));
    // Editors fold whole lines, and the line of the `end` stays in view.
    let folds = ranges.filter(|range| range.end.line > range.start.line + 1).map(|range| FoldingRange {
        start_line: range.start.line,
        end_line: range.end.line - 1,
        ..Default::default()
    });
    Ok(Some(folds.collect()))
}

pub fn formatting(file: &File, _: &Client, _: DocumentFormattingParams) -> Answer<Option<Vec<TextEdit>>> {
    // As in `ispl fmt`: what does not parse may not be ISPL at all, and then its layout may be its meaning.
    if file.document.has_syntax_errors() {
        return Ok(Some(Vec::new()));
    }
    let source = file.document.source();
    let body = source.strip_prefix('\u{feff}').unwrap_or(source);
    let byte_order_mark = &source[..source.len() - body.len()];
    let formatted = byte_order_mark.to_owned() + &ispl_core::format(body).replace('\n', file.document.line_break());
    let whole = file.range(0, file.document.offset(usize::MAX, 0));
    Ok(Some(if formatted == source { Vec::new() } else { vec![TextEdit::new(whole, formatted)] }))
}
