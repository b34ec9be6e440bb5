"""Tiny encoders with random weights, and models that are trained with them."""

import pytest
from support import EXAMPLES, Shell

# The encoders read at most this many pieces, so a sentence of 30 words already needs several windows.
POSITIONS = 34


def training_words():
    rows = [*(EXAMPLES / "train.tsv").open(), *(EXAMPLES / "slots-train.tsv").open()]
    return [" " + row.split("\t")[0] for row in rows if row.strip()]


def build_encoder(folder, family, seed=0):
    """`bert` has WordPiece, `roberta` has byte-level BPE, and `xlm-roberta` has SentencePiece's unigrams."""
    import torch
    import transformers

    tokenizer_class = {
        "bert": transformers.BertTokenizer,
        "roberta": transformers.RobertaTokenizer,
        "xlm-roberta": transformers.XLMRobertaTokenizer,
    }[family]
    tokenizer = tokenizer_class().train_new_from_iterator([training_words()], 400, show_progress=False)
    tokenizer.save_pretrained(folder)
    config = transformers.AutoConfig.for_model(
        family,
        vocab_size=len(tokenizer),
        hidden_size=32,
        intermediate_size=32,
        num_attention_heads=2,
        num_hidden_layers=4,
        max_position_embeddings=POSITIONS,
        pad_token_id=tokenizer.pad_token_id,
    )
    torch.manual_seed(seed)
    transformers.AutoModel.from_config(config).save_pretrained(folder)


@pytest.fixture(scope="session")
def neural(tmp_path_factory):
    """A folder with an encoder of each family, and with the models `pos` and `slots`."""
    folder = tmp_path_factory.mktemp("neural")
    for family in "bert", "roberta", "xlm-roberta":
        build_encoder(folder / family, family)
    build_encoder(folder / "other-bert", "bert", seed=1)
    sh = Shell(folder)
    sh('train-neural --jobs 1 --encoder bert --model pos "$DATA/train.tsv"')
    sh('train --tagger neural --jobs 1 --encoder roberta --model slots "$DATA/slots-train.tsv"')
    return folder
