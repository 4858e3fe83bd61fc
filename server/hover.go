package server

import (
	"context"

	"go.lsp.dev/protocol"
)

func (s *session) hover(params *positionParams) (any, error) {
	v, at, err := s.viewAt(params)
	if v == nil {
		return nil, err
	}
	return later(func(ctx context.Context) (any, error) {
		v.awaitFirstAnswer(ctx)
		hover, err := v.Hover(ctx, at)
		if hover == nil {
			return nil, err
		}
		contents := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: hover.PlainText}
		if s.client.markdown {
			contents = &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: hover.Markdown}
			if s.client.wantsBriefHover {
				contents.Value = hover.Brief
			}
		}
		return &protocol.Hover{Contents: contents, Range: new(toRange(hover.Range))}, nil
	}), nil
}
