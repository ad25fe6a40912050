//! What the editor says that it can do, and what the server offers it in return.

use ispl_core::service::Encoding;
use lsp_types::{
    ClientCapabilities, CodeActionKind, CodeActionOptions, CodeLensOptions, CompletionOptions, InitializeResult,
    MarkupKind, OneOf, PositionEncodingKind, RenameOptions, SemanticTokensFullOptions, SemanticTokensOptions,
    ServerCapabilities, ServerInfo, TextDocumentSyncKind, WorkDoneProgressOptions,
};

use super::{Verdicts, structure};

const ENCODINGS: [(PositionEncodingKind, Encoding); 3] = [
    (PositionEncodingKind::UTF8, Encoding::Utf8),
    (PositionEncodingKind::UTF16, Encoding::Utf16),
    (PositionEncodingKind::UTF32, Encoding::Utf32),
];

pub struct Client {
    pub encoding: Encoding,
    pub has_snippets: bool,
    pub has_markdown: bool,
    pub has_nested_symbols: bool,
    has_inlay_hints: bool,
}

impl Client {
    pub fn new(capabilities: ClientCapabilities) -> Self {
        // The editor lists its favourite first.
        let offered = capabilities.general.and_then(|general| general.position_encodings).unwrap_or_default();
        let known = offered.iter().find_map(|kind| ENCODINGS.into_iter().find(|(known, _)| known == kind));
        let text = capabilities.text_document.unwrap_or_default();
        let snippets = text.completion.and_then(|completion| completion.completion_item?.snippet_support);
        let formats = text.hover.and_then(|hover| hover.content_format).unwrap_or_default();
        let nested = text.document_symbol.and_then(|symbols| symbols.hierarchical_document_symbol_support);
        Self {
            encoding: known.map_or(Encoding::Utf16, |(_, encoding)| encoding),
            has_snippets: snippets.unwrap_or(false),
            has_markdown: formats.contains(&MarkupKind::Markdown),
            has_nested_symbols: nested.unwrap_or(false),
            has_inlay_hints: text.inlay_hint.is_some(),
        }
    }

    pub fn offer(&self, verdicts: Option<Verdicts>) -> InitializeResult {
        // An editor that was offered both would show each verdict twice.
        let verdicts = verdicts.unwrap_or(if self.has_inlay_hints { Verdicts::Hints } else { Verdicts::Lenses });
        let completion = CompletionOptions { trigger_characters: Some(vec![".".to_owned()]), ..Default::default() };
        let fixes = CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]), ..Default::default() };
        let rename = RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: WorkDoneProgressOptions::default(),
        };
        let tokens = SemanticTokensOptions {
            legend: structure::legend(),
            full: Some(SemanticTokensFullOptions::Bool(true)),
            ..Default::default()
        };
        let capabilities = ServerCapabilities {
            position_encoding: ENCODINGS.into_iter().find(|(_, known)| *known == self.encoding).map(|(kind, _)| kind),
            text_document_sync: Some(TextDocumentSyncKind::FULL.into()),
            completion_provider: Some(completion),
            hover_provider: Some(true.into()),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            rename_provider: Some(OneOf::Right(rename)),
            document_symbol_provider: Some(OneOf::Left(true)),
            folding_range_provider: Some(true.into()),
            semantic_tokens_provider: Some(tokens.into()),
            document_formatting_provider: Some(OneOf::Left(true)),
            code_action_provider: Some(fixes.into()),
            inlay_hint_provider: (verdicts == Verdicts::Hints).then_some(OneOf::Left(true)),
            code_lens_provider: (verdicts == Verdicts::Lenses).then_some(CodeLensOptions { resolve_provider: None }),
            ..Default::default()
        };
        let server_info = ServerInfo { name: "ispl".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        InitializeResult { capabilities, server_info: Some(server_info) }
    }
}
