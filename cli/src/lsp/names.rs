//! Requests about the word at a position.

use ispl_core::service::{self, Refusal, TokenKind};
use lsp_server::ErrorCode;
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse, DocumentHighlight, DocumentHighlightKind,
    DocumentHighlightParams, Documentation, GotoDefinitionParams, GotoDefinitionResponse, Hover, HoverContents,
    HoverParams, InsertTextFormat, Location, MarkupContent, MarkupKind, PrepareRenameResponse, Range, ReferenceParams,
    RenameParams, TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};

use super::client::Client;
use super::file::File;
use super::server::{Answer, Unanswered};

impl From<Refusal> for Unanswered {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(ErrorCode::RequestFailed, refusal.message)
    }
}

fn item(completion: service::Completion, rank: usize, range: Range, client: &Client) -> CompletionItem {
    let snippet = if client.has_snippets { completion.snippet } else { None };
    let kind = match completion.kind {
        TokenKind::Agent => CompletionItemKind::CLASS,
        TokenKind::Variable | TokenKind::LoopVariable | TokenKind::FixpointVariable | TokenKind::StrategyVariable => {
            CompletionItemKind::VARIABLE
        }
        TokenKind::Value => CompletionItemKind::ENUM_MEMBER,
        TokenKind::Action => CompletionItemKind::METHOD,
        TokenKind::Proposition => CompletionItemKind::PROPERTY,
        TokenKind::Group => CompletionItemKind::MODULE,
        TokenKind::Constant => CompletionItemKind::CONSTANT,
        _ => CompletionItemKind::KEYWORD,
    };
    CompletionItem {
        kind: Some(kind),
        detail: completion.detail,
        documentation: completion.meaning.map(Documentation::String),
        sort_text: Some(format!("{rank:07}")),
        insert_text_format: snippet.is_some().then_some(InsertTextFormat::SNIPPET),
        text_edit: Some(TextEdit::new(range, snippet.unwrap_or_else(|| completion.label.clone())).into()),
        label: completion.label,
        ..Default::default()
    }
}

pub fn completion(file: &File, client: &Client, request: CompletionParams) -> Answer<Option<CompletionResponse>> {
    let offset = file.offset(request.text_document_position.position);
    // The dots of a range open no list.
    let is_by_dot = request.context.is_some_and(|context| context.trigger_character.is_some());
    Ok(file.document.completions(offset).filter(|found| found.qualified || !is_by_dot).map(|found| {
        let range = file.range(found.from, offset);
        let ranked = found.items.into_iter().enumerate();
        CompletionResponse::Array(ranked.map(|(rank, completion)| item(completion, rank, range, client)).collect())
    }))
}

pub fn hover(file: &File, client: &Client, request: HoverParams) -> Answer<Option<Hover>> {
    Ok(file.document.hover(file.offset(request.text_document_position_params.position)).map(|about| {
        let contents = if client.has_markdown {
            let meaning = about.meaning.replace('*', "\\*").replace('<', "\\<");
            MarkupContent { kind: MarkupKind::Markdown, value: format!("```ispl\n{}\n```\n\n{meaning}", about.form) }
        } else {
            MarkupContent { kind: MarkupKind::PlainText, value: format!("{}\n\n{}", about.form, about.meaning) }
        };
        Hover { contents: HoverContents::Markup(contents), range: Some(file.range(about.from, about.to)) }
    }))
}

pub fn definition(file: &File, _: &Client, request: GotoDefinitionParams) -> Answer<Option<GotoDefinitionResponse>> {
    let found = file.document.definition(file.offset(request.text_document_position_params.position));
    Ok(found.map(|name| Location::new(file.uri.clone(), file.range(name.from, name.to)).into()))
}

pub fn references(file: &File, _: &Client, request: ReferenceParams) -> Answer<Option<Vec<Location>>> {
    let found = file.document.references(file.offset(request.text_document_position.position));
    let wanted = found.into_iter().filter(|name| request.context.include_declaration || !name.declares);
    Ok(Some(wanted.map(|name| Location::new(file.uri.clone(), file.range(name.from, name.to))).collect()))
}

pub fn highlights(file: &File, _: &Client, request: DocumentHighlightParams) -> Answer<Option<Vec<DocumentHighlight>>> {
    let found = file.document.references(file.offset(request.text_document_position_params.position));
    let highlight = |name: service::Reference| DocumentHighlight {
        range: file.range(name.from, name.to),
        kind: Some(if name.declares { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ }),
    };
    Ok(Some(found.into_iter().map(highlight).collect()))
}

pub fn prepare_rename(
    file: &File,
    _: &Client,
    request: TextDocumentPositionParams,
) -> Answer<Option<PrepareRenameResponse>> {
    let name = file.document.renamable(file.offset(request.position))?;
    Ok(Some(PrepareRenameResponse::Range(file.range(name.from, name.to))))
}

pub fn rename(file: &File, _: &Client, request: RenameParams) -> Answer<Option<WorkspaceEdit>> {
    let edits = file.document.rename(file.offset(request.text_document_position.position), &request.new_name)?;
    let edits = edits.into_iter().map(|edit| TextEdit::new(file.range(edit.from, edit.to), edit.insert));
    Ok(Some(file.change(edits.collect())))
}
